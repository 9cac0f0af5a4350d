import { KeysteadError } from "@/lib/core/errors";

/** `null` is JS7's missing value, which `$name?` gives for an unknown name. */
export type Value = string | number | boolean | null | Value[] | { [name: string]: Value };
export type Variables = Record<string, Value>;

export function jobFailure(message: string): KeysteadError {
  return new KeysteadError("job_failed", message);
}

/** Users choose these names, so `constructor` must find nothing. */
export function own<Item>(items: Record<string, Item>, name: string): Item | undefined {
  return Object.hasOwn(items, name) ? items[name] : undefined;
}

export function toText(value: Value): string {
  if (value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export function asNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  const isNumeric = typeof value === "string" && /^[-+]?(\d+(\.\d*)?|\.\d+)$/.test(value.trim());
  return isNumeric ? Number(value) : undefined;
}

export function asBoolean(value: Value): boolean | undefined {
  if (typeof value === "boolean") return value;
  return own({ true: true, false: false }, typeof value === "string" ? value.trim().toLowerCase() : "");
}

function refuse(value: Value, wanted: string): never {
  throw jobFailure(`${JSON.stringify(value).slice(0, 200)} is not ${wanted}.`);
}

export function toNumber(value: Value): number {
  return asNumber(value) ?? refuse(value, "a number");
}

export function toBoolean(value: Value): boolean {
  return asBoolean(value) ?? refuse(value, "true or false");
}
