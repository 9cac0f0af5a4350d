import { KeysteadError, messageOf } from "@/lib/core/errors";
import { requireStorable } from "@/lib/core/text";
import { readText } from "../read-text";
import type { Imported } from "./imported";
import { Fields, fieldKey, isRecord } from "./loose-values";
import { readAccounts } from "./read-accounts";
import { readJs7Fido } from "./read-js7-fido";
import { readJs7Roles } from "./read-js7-roles";
import { readSheet } from "./read-sheet";

const MAX_DEPTH = 20;

/** Rebuilds a parsed value from what can be stored and turned into text. */
function checked(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH)
    throw new KeysteadError("too_large", `The file is nested more than ${MAX_DEPTH} deep.`);
  if (typeof value === "string") requireStorable(value);
  if (Array.isArray(value)) return value.map((entry) => checked(entry, depth + 1));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !(key in Object.prototype));
  return Object.fromEntries(entries.map(([key, entry]) => [checked(key, depth), checked(entry, depth + 1)]));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new KeysteadError(
      "file_damaged",
      `The file is not valid JSON: ${messageOf(cause).toWellFormed()}.`,
      { cause },
    );
  }
}

function hasKey(value: unknown, start: string): boolean {
  return isRecord(value) && Object.keys(value).some((key) => fieldKey(key).startsWith(start));
}

function readJs7Export(document: unknown): Imported {
  const accounts = Array.isArray(document) ? document : new Fields(document).take("accounts");
  if (Array.isArray(accounts)) {
    return readAccounts(accounts.map((values, index) => ({ place: `Account ${index + 1}`, values })));
  }
  const fido = [document, new Fields(document).take("fido")].find((value) => hasKey(value, "iamfido"));
  if (fido) return readJs7Fido(fido);
  const roles = Object.entries(document ?? {}).filter(([, role]) => isRecord(role));
  if (roles.some(([, role]) => hasKey(role, "controllers"))) return readJs7Roles(Object.fromEntries(roles));
  throw new KeysteadError(
    "wrong_contents",
    "This JSON is none of JS7's exports: accounts, roles or FIDO settings.",
  );
}

/** The content decides what a file is, never its name. */
export function readImport(bytes: Buffer): Imported {
  const text = readText(bytes);
  return /^\s*[[{]/.test(text) ? readJs7Export(checked(parseJson(text.trim()), 0)) : readSheet(text);
}
