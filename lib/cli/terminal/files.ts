import { closeSync, fsyncSync, openSync, readSync, realpathSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { getSystemErrorMap } from "node:util";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { requireWithin } from "@/lib/formats/limits";

export function fileFault(verb: string, file: string, cause: unknown): KeysteadError {
  if (cause instanceof KeysteadError) return cause;
  const reason =
    getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(cause);
  return new KeysteadError("file_inaccessible", `Cannot ${verb} ${file}: ${reason}.`, { cause });
}

/** Reads standard input for `-`. It stops at the size limit, so that a device cannot fill the memory. */
export function readInput(file: string): Buffer {
  const chunks: Buffer[] = [];
  let descriptor = 0;
  try {
    if (file !== "-") descriptor = openSync(file, "r");
    for (let total = 0; ; ) {
      const chunk = Buffer.allocUnsafe(65_536);
      const size = readSync(descriptor, chunk);
      if (size === 0) return Buffer.concat(chunks);
      total += size;
      requireWithin("bytes in a file", total);
      chunks.push(Buffer.from(chunk.subarray(0, size)));
    }
  } catch (error) {
    throw fileFault("read", file === "-" ? "standard input" : file, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Names the file in what goes wrong with its content, for a command that reads several. */
export function parseInput<T>(file: string, parse: (bytes: Buffer) => T): T {
  const bytes = readInput(file);
  try {
    return parse(bytes);
  } catch (error) {
    if (!(error instanceof KeysteadError) || file === "-") throw error;
    throw new KeysteadError(error.code, `${file}: ${error.message}`, { cause: error });
  }
}

/** A rename is durable only once its folder is. */
export function syncFolderOf(file: string): void {
  if (process.platform === "win32") return;
  const folder = openSync(path.dirname(realpathSync(file)), "r");
  fsyncSync(folder);
  closeSync(folder);
}

/** Replaces a file atomically and durably, keeping its owner. Writes standard output for `-`. */
export async function writeOutput(
  file: string,
  content: Buffer | string,
  { secret = false } = {},
): Promise<void> {
  if (file === "-") return void process.stdout.write(content);
  const { default: writeFileAtomic } = await import("write-file-atomic");
  try {
    // A rename would put a file in the place of a pipe or a device.
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(file, content);
    await writeFileAtomic(file, content, secret ? { mode: 0o600 } : {});
    syncFolderOf(file);
  } catch (error) {
    throw fileFault("write", file, error);
  }
}
