import { isUtf8 } from "node:buffer";
import { KeysteadError } from "@/lib/core/errors";
import { decodeText } from "@/lib/formats/text/decode-text";
import { MAX_FILE_BYTES } from "./limits";

/** A single word can only be base64, since no file that we import consists of one. */
export function bytesOfUpload(upload: string): Buffer {
  return Buffer.from(upload, /[^A-Za-z\d+/=]/.test(upload) ? "utf8" : "base64");
}

/** A file does not name its code page. Read as Windows-1252, any other gives runs of signs that no word has. */
function requireWestern(text: string): void {
  const line = text.split("\n").findIndex((one) => /\P{ASCII}{4}|[ÂÃ][^\p{ASCII}ÃÕ]/u.test(one));
  if (line < 0) return;
  throw new KeysteadError(
    "format_unsupported",
    `Line ${line + 1} is neither UTF-8 nor Windows-1252. Save the file as UTF-8.`,
  );
}

/** A text file in any usual encoding, with its line ends made alike. */
export function readText(bytes: Buffer): string {
  if (bytes.length > MAX_FILE_BYTES) throw new KeysteadError("too_large", "A file can have at most 2 MiB.");
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") {
    throw new KeysteadError("format_unsupported", "This is a workbook or an archive. Save the sheet as CSV.");
  }
  const text = decodeText(bytes)
    .replace(/\r\n?/g, "\n")
    .replace(/\cZ\s*$/, "");
  if (text.includes("\0")) throw new KeysteadError("format_unsupported", "This is not a text file.");
  if (!isUtf8(bytes) && !bytes.includes(0)) requireWestern(text);
  if (text.trim() === "") throw new KeysteadError("wrong_contents", "The file is empty.");
  return text;
}
