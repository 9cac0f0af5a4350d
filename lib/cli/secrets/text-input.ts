import { isatty } from "node:tty";
import { KeysteadError } from "@/lib/core/errors";
import { askSecret } from "../terminal/ask";
import { readInput } from "../terminal/files";

/** Guessing a code page could encrypt another password than was meant, so only Unicode is taken. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new KeysteadError(
      "wrong_contents",
      "Standard input is not text in UTF-8. Convert it, or treat it as a file with --infile - and --outfile.",
    );
  }
}

/** The value of `--in`, or else standard input without the line end that `echo` adds. */
export async function textInput(flag: string | undefined, question: string): Promise<string> {
  if (flag !== undefined && flag !== "-") return flag;
  const text = isatty(0) ? await askSecret(question) : decode(readInput("-")).replace(/\r?\n$/, "");
  if (text) return text;
  throw new KeysteadError("invalid_input", "There is no input. Give it with --in, or on standard input.");
}
