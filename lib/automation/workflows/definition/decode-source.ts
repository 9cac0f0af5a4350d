import { isUtf8 } from "node:buffer";
import { KeysteadError } from "@/lib/core/errors";
import { decodeText } from "@/lib/formats/text/decode-text";

/** A file that is UTF-8 but for a stray byte would read as Windows-1252, and run with its letters garbled. */
export function decodeSource(bytes: Buffer): string {
  const lines = bytes.includes(0) || isUtf8(bytes) ? [] : bytes.toString("latin1").split("\n");
  const isSound = (line: string): boolean => isUtf8(Buffer.from(line, "latin1"));
  if (!lines.some((line) => /[\x80-\xff]/.test(line) && isSound(line))) return decodeText(bytes);
  const line = lines.findIndex((each) => !isSound(each)) + 1;
  throw new KeysteadError(
    "workflow_invalid",
    `Line ${line} is not UTF-8, as other lines are. Mend it, and save the file as UTF-8.`,
  );
}
