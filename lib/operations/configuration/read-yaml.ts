import { closest } from "fastest-levenshtein";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";
import { requireStorable } from "@/lib/core/text";
import { readText } from "./read-text";

function parseYaml(text: string): unknown {
  const check = (_: unknown, value: unknown): unknown => {
    if (typeof value === "string") requireStorable(value);
    return value;
  };
  try {
    return onDemand("yaml").parse(text, check, { merge: true, logLevel: "error" });
  } catch (cause) {
    // The lines after the first quote the file, which may hold a secret by mistake.
    const [reason = ""] = messageOf(cause).split("\n");
    const message = cause instanceof RangeError ? "it is nested too deeply" : reason.replace(/[.:]$/, "");
    throw new KeysteadError("file_damaged", `The file is not valid YAML: ${message}.`, { cause });
  }
}

/** The file's top-level keys, which must be among `known`. */
export function readYaml(bytes: Buffer, known: string[]): Record<string, unknown> {
  const document = parseYaml(readText(bytes));
  if (typeof document !== "object" || document === null || Array.isArray(document)) {
    throw new KeysteadError(
      "wrong_contents",
      `The file must be a mapping with keys such as ${known.join(", ")}.`,
    );
  }
  const unknown = Object.keys(document)
    .find((key) => !known.includes(key))
    ?.slice(0, 80);
  if (unknown === undefined) return { ...document };
  throw new KeysteadError(
    "wrong_contents",
    `"${unknown}" is not a section. Did you mean ${closest(unknown, known)}?`,
  );
}
