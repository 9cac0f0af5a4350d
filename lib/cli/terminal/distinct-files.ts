import { statSync } from "node:fs";
import path from "node:path";
import { KeysteadError } from "@/lib/core/errors";

/** The same for two names of one file, and `undefined` for what a write cannot destroy, such as a pipe. */
function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return path.resolve(file);
  }
}

/** Takes files by their flag. A slip must not write a result over a key, or over its own input. */
export function requireDistinctFiles(files: Record<string, string | undefined>): void {
  const flags = new Map<string, string>();
  for (const [flag, file] of Object.entries(files)) {
    const identity = file && identityOf(file);
    if (!identity) continue;
    const earlier = flags.get(identity);
    if (earlier) throw new KeysteadError("invalid_input", `${earlier} and ${flag} both name ${file}.`);
    flags.set(identity, flag);
  }
}
