import { readSync } from "node:fs";
import { KeysteadError } from "@/lib/core/errors";

/** Whether an answer may also be a line of piped input, as with keytool. */
export interface Asking {
  piped?: boolean;
}

/** Reads a byte at a time, so that what follows the line is left for the next reader. */
function readLine(): string | undefined {
  const bytes: number[] = [];
  const byte = Buffer.alloc(1);
  for (;;) {
    try {
      if (readSync(0, byte) === 0) break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") break;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      continue;
    }
    if (bytes.push(byte.readUInt8()) > 4096 || byte.toString() === "\n") break;
  }
  return bytes.length === 0
    ? undefined
    : Buffer.from(bytes)
        .toString()
        .replace(/\r?\n$/, "");
}

/** Returns `undefined` if there is nobody to ask. */
export async function askSecret(question: string, { piped }: Asking = {}): Promise<string | undefined> {
  const { isatty } = await import("node:tty");
  if (!isatty(0)) return piped ? readLine() : undefined;
  const { default: password } = await import("@inquirer/password");
  try {
    return await password({ message: question }, { output: process.stderr });
  } catch (cause) {
    throw new KeysteadError("password_required", "Cancelled. Nothing was changed.", { cause });
  }
}

export function confirm(question: string): boolean {
  process.stderr.write(`${question} [no]: `);
  return /^\s*y(es)?\s*$/i.test(readLine() ?? "");
}
