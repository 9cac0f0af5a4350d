import { createHash, hash } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { type Algorithm, algorithms } from "@/lib/formats/integrity/algorithms";
import { type RawPath, toSystemPath } from "@/lib/formats/integrity/escape-path";

/** Small enough to stay in a core's cache between the read and the hash. */
const buffer = Buffer.allocUnsafeSlow(256 * 1024);

/** A file may have become a link or a pipe since it was listed. Neither is followed or waited for. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK | constants.O_NOCTTY;

/** Beside these, an outcome is a negative errno. So a file that no thread finished never counts as hashed. */
export const outcomes = { hashed: 1, replaced: 2 } as const;

export const counters = { claimed: 0, finished: 1 } as const;

/** The arrays are shared: each thread claims the next file, and writes its result in place. */
export interface HashJob {
  root: RawPath;
  paths: RawPath[];
  algorithm: Algorithm;
  counts: Int32Array;
  outcomes: Int32Array;
  digests: Uint8Array;
}

export function newHashJob(root: RawPath, paths: RawPath[], algorithm: Algorithm): HashJob {
  return {
    root,
    paths,
    algorithm,
    counts: new Int32Array(new SharedArrayBuffer(8)),
    outcomes: new Int32Array(new SharedArrayBuffer(4 * paths.length)),
    digests: new Uint8Array(new SharedArrayBuffer(algorithms[algorithm].bytes * paths.length)),
  };
}

/** Less than the buffer's size means the end of the file. A short read that ends at `fileSize` needs no second. */
function fill(descriptor: number, fileSize?: number): Buffer {
  let size = 0;
  while (size < buffer.length) {
    const count = readSync(descriptor, buffer, size, buffer.length - size, null);
    size += count;
    if (count === 0 || size === fileSize) break;
  }
  return buffer.subarray(0, size);
}

/** In hex: a string costs far less to make than a Buffer. */
function digestOf(descriptor: number, fileSize: number, name: string, onRead: () => void): string {
  let piece = fill(descriptor, fileSize);
  if (piece.length < buffer.length) return hash(name, piece);
  const running = createHash(name);
  for (; piece.length === buffer.length; piece = fill(descriptor)) {
    running.update(piece);
    onRead();
  }
  return running.update(piece).digest("hex");
}

/** Returns once no file is left to claim. */
export function workOn(job: HashJob, onRead: () => void = () => {}): void {
  const { name, bytes } = algorithms[job.algorithm];
  const digests = Buffer.from(job.digests.buffer);
  for (;;) {
    const index = Atomics.add(job.counts, counters.claimed, 1);
    if (index >= job.paths.length) return;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(toSystemPath(job.root + job.paths[index]), OPEN_FLAGS);
      const stats = fstatSync(descriptor);
      const isFile = stats.isFile();
      if (isFile) digests.write(digestOf(descriptor, stats.size, name, onRead), index * bytes, "hex");
      job.outcomes[index] = isFile ? outcomes.hashed : outcomes.replaced;
    } catch (error) {
      const { errno } = error as NodeJS.ErrnoException;
      if (errno === undefined) throw error;
      job.outcomes[index] = errno;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    Atomics.add(job.counts, counters.finished, 1);
    onRead();
  }
}
