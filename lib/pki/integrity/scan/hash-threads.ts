import { availableParallelism } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packageRoot } from "@/lib/core/package-root";
import { counters, type HashJob, workOn } from "./hash-job";

/** Beyond this the disk sets the pace. */
const MAX_THREADS = 8;

export type Progress = (finished: number, total: number) => void;

export interface HashThreads {
  run(job: HashJob, onProgress?: Progress): Promise<void>;
}

/** For one job. The calling thread is one of them, so a small job is over before the others have started. */
export function startHashThreads(count = Math.min(availableParallelism(), MAX_THREADS)): HashThreads {
  let failure: Error | undefined;
  const others = Array.from({ length: count - 1 }, () => {
    const worker = new Worker(path.join(packageRoot(), "dist", "integrity-hasher.js"), {
      execArgv: [],
      trackUnmanagedFds: false,
    });
    worker.on("error", (error) => {
      failure = error;
    });
    worker.unref();
    return worker;
  });
  return {
    async run(job, onProgress): Promise<void> {
      const finished = (): number => Atomics.load(job.counts, counters.finished);
      const report = (): void => onProgress?.(finished(), job.paths.length);
      for (const worker of others) worker.postMessage(job);
      workOn(job, report);
      while (finished() < job.paths.length) {
        if (failure) throw failure;
        await setTimeout(1);
        report();
      }
    },
  };
}
