import { availableParallelism } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import type { Piscina } from "piscina";
import { MINUTE } from "../clock";
import { KeysteadError } from "../errors";
import { onDemand } from "../on-demand";
import { packageRoot } from "../package-root";
import type { Outcome, Tasks } from "./serve-tasks";

const TASK_TIMEOUT = 2 * MINUTE;
const MAX_WAITING = 64;

export type Offloaded<Served extends Tasks> = <Name extends keyof Served>(
  task: Name,
  ...args: Parameters<Served[Name]>
) => Promise<ReturnType<Served[Name]>>;

function startPool(feature: string): Piscina {
  const inPackage = (...parts: string[]): string => path.join(packageRoot(), ...parts);
  const entry = import.meta.filename.endsWith(".ts")
    ? {
        filename: inPackage("scripts/source-worker.mjs"),
        workerData: pathToFileURL(inPackage("lib", feature, "worker.ts")).href,
      }
    : { filename: inPackage("dist", `${path.basename(feature)}-worker.js`) };
  const Pool = onDemand("piscina").Piscina;
  return new Pool({
    ...entry,
    minThreads: 0,
    maxThreads: Math.max(2, availableParallelism() - 1),
    idleTimeout: MINUTE,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
}

/**
 * Calls the tasks of `lib/GROUP/FEATURE/worker.ts` on other threads, which start when they are needed.
 * Values travel in V8's own serialisation, which keeps a Buffer a Buffer and copies only its own bytes.
 */
export function offload<Served extends Tasks>(feature: string): Offloaded<Served> {
  let pool: Piscina | undefined;
  return async (task, ...args) => {
    pool ??= startPool(feature);
    if (pool.queueSize >= MAX_WAITING)
      throw new KeysteadError("unavailable", "The server is busy with other files. Try again in a minute.");
    const signal = AbortSignal.timeout(TASK_TIMEOUT);
    const answer = await pool.run(serialize([task, args]), { signal }).catch((cause) => {
      if (!signal.aborted && cause?.code !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
      throw new KeysteadError(
        "too_large",
        "This took more than two minutes or a gigabyte of memory, and was stopped.",
        { cause },
      );
    });
    const outcome: Outcome<ReturnType<Served[typeof task]>> = deserialize(answer);
    if ("result" in outcome) return outcome.result;
    throw new KeysteadError(outcome.code, outcome.message, { fields: outcome.fields });
  };
}
