import type { Algorithm } from "@/lib/formats/integrity/algorithms";
import type { RawPath } from "@/lib/formats/integrity/escape-path";
import type { Exclusions, HashThreads, Scan } from "@/lib/pki/integrity/standalone";
import { exclusionsOf, rootOf, scanFolder } from "@/lib/pki/integrity/standalone";
import { fileFault } from "../terminal/files";
import { note } from "../terminal/print";
import { progressBar } from "../terminal/progress-bar";

/** What `createReg` and `check` share. */
export interface ScanFlags {
  registry: string;
  path: string;
  log: string;
  hash?: Algorithm;
  exclude?: string[];
  threads?: number;
  json?: boolean;
}

function openFolder(folder: string): RawPath {
  try {
    return rootOf(folder);
  } catch (error) {
    throw fileFault("read the folder", folder, error);
  }
}

export async function scan(
  flags: ScanFlags,
  { algorithm, exclusions }: { algorithm: Algorithm; exclusions: string[] },
  threads: HashThreads,
): Promise<Scan & { isLeftOut: Exclusions }> {
  if (algorithm === "MD5")
    note("Warning: MD5 is broken: two files with the same MD5 can be made at will. Use SHA-256.");
  const root = openFolder(flags.path);
  const isLeftOut = await exclusionsOf(root, exclusions, [flags.registry, flags.log]);
  const bar = progressBar("files");
  try {
    return {
      ...(await scanFolder({ root, algorithm, isLeftOut, threads, onProgress: bar?.show })),
      isLeftOut,
    };
  } finally {
    bar?.clear();
  }
}
