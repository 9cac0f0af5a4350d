import { MAX_RETURNED_BYTES } from "@/lib/automation/ssh";
import { jobFailure } from "../expressions/values";

const MAX_VALUES = 1000;

/** base64(1) wraps at 76 characters and openssl at 64; `echo` without quotes turns the breaks into spaces. */
function continuesBase64(value: string, line: string): boolean {
  if (!value.startsWith("base64:") || value.endsWith("=")) return false;
  const length = value.length - "base64:".length;
  const isFull = length > 0 && (length % 76 === 0 || length % 64 === 0);
  return isFull && line.length % 4 === 0 && /^[A-Za-z\d+/]+={0,2}$/.test(line);
}

/** Reads the file that `JS7_RETURN_VALUES` names. */
export function readReturnValues(text: string): Record<string, string> {
  if (Buffer.byteLength(text) > MAX_RETURNED_BYTES)
    throw jobFailure("The return values are longer than 1 MiB.");
  const pairs: [string, string][] = [];
  for (const [index, line] of text
    .split(/\r\n|\r|\n/)
    .map((each) => each.trim())
    .entries()) {
    const last = pairs.at(-1);
    const at = line.indexOf("=");
    if (last && continuesBase64(last[1], line)) last[1] += line;
    else if (at > 0) pairs.push([line.slice(0, at).trim(), line.slice(at + 1).trim()]);
    else if (line !== "")
      throw jobFailure(
        `Line ${index + 1} of the return values is not name=value. Return several lines as base64:.`,
      );
  }
  const values = Object.fromEntries(pairs);
  if (Object.keys(values).length > MAX_VALUES)
    throw jobFailure(`A job can return at most ${MAX_VALUES} values.`);
  return values;
}
