import { hash } from "node:crypto";
import { type Dirent, opendirSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { type Algorithm, algorithms } from "@/lib/formats/integrity/algorithms";
import { escapePath, type RawPath, toRawPath, toSystemPath } from "@/lib/formats/integrity/escape-path";
import type { States } from "@/lib/formats/integrity/registry";
import type { Exclusions } from "./exclusions";
import { newHashJob, outcomes } from "./hash-job";
import type { HashThreads, Progress } from "./hash-threads";

export interface Scan {
  states: States;
  /** The reason by escaped path. A folder's ends in a slash. */
  unreadable: Map<string, string>;
}

export interface ScanOptions {
  root: RawPath;
  algorithm: Algorithm;
  isLeftOut: Exclusions;
  threads: HashThreads;
  onProgress?: Progress;
}

/** The folder's real path, with a separator at its end. Throws unless it can be listed. */
export function rootOf(folder: string): RawPath {
  opendirSync(folder).closeSync();
  const real = toRawPath(realpathSync.native(folder, "buffer"));
  return real.endsWith(sep) ? real : real + sep;
}

/** What vanished since it was listed is simply not there. */
function noteFault(scan: Scan, path: string, errno: number | undefined): void {
  const [code, reason = "it changed while it was read"] = getSystemErrorMap().get(errno ?? 0) ?? [];
  if (code !== "ENOENT") scan.unreadable.set(path, reason);
}

/** Of anything but a file or a folder. It is never opened. */
function stateOf(entry: Dirent, path: RawPath, algorithm: Algorithm): string {
  if (!entry.isSymbolicLink()) return entry.isFIFO() ? "pipe" : entry.isSocket() ? "socket" : "device";
  return `link:${hash(algorithms[algorithm].name, readlinkSync(toSystemPath(path), "buffer"))}`;
}

/** Returns the files, which are yet to be hashed, and puts everything else into `scan`. */
function walk(scan: Scan, { root, algorithm, isLeftOut }: ScanOptions): RawPath[] {
  const files: RawPath[] = [];
  const folders: RawPath[] = [""];
  function attempt(path: RawPath, read: () => void): void {
    try {
      read();
    } catch (error) {
      noteFault(scan, escapePath(path || "./"), (error as NodeJS.ErrnoException).errno);
    }
  }
  function visit(folder: RawPath, entry: Dirent): void {
    const path =
      folder + (entry.name as unknown as Buffer).toString("latin1") + (entry.isDirectory() ? "/" : "");
    const escaped = escapePath(path);
    if (isLeftOut(escaped)) return;
    if (entry.isFile()) files.push(path);
    else if (entry.isDirectory()) folders.push(path);
    else attempt(path, () => scan.states.set(escaped, stateOf(entry, root + path, algorithm)));
  }
  const listing = { withFileTypes: true, encoding: "buffer" as BufferEncoding } as const;
  for (const folder of folders)
    attempt(folder, () => {
      for (const entry of readdirSync(Buffer.from(root + folder, "latin1"), listing)) visit(folder, entry);
    });
  return files;
}

export async function scanFolder(options: ScanOptions): Promise<Scan> {
  const scan: Scan = { states: new Map(), unreadable: new Map() };
  const job = newHashJob(options.root, walk(scan, options), options.algorithm);
  await options.threads.run(job, options.onProgress);
  const digests = Buffer.from(job.digests.buffer);
  const { bytes } = algorithms[job.algorithm];
  for (const [index, path] of job.paths.entries()) {
    if (job.outcomes[index] === outcomes.hashed)
      scan.states.set(escapePath(path), digests.toString("hex", index * bytes, (index + 1) * bytes));
    else noteFault(scan, escapePath(path), job.outcomes[index]);
  }
  return scan;
}
