import type { FieldChange } from "@/lib/core/audit/field-changes";

interface EventDetails {
  changes: FieldChange[];
  /** The other details, without what the changes say already. */
  rest: [name: string, value: unknown][];
}

/** An event about one value, such as a name, has `from` and `to` instead of a list of changes. */
const singleValues: Record<string, string> = {
  renamed: "name",
  address_changed: "address",
  display_name_changed: "displayName",
};

export function splitDetails(action: string, details: Record<string, unknown>): EventDetails {
  const { changes: listed, from, to } = details;
  const field = Object.entries(singleValues).findLast(([ending]) => action.endsWith(ending))?.[1];
  const isSingle = field !== undefined && from !== undefined && to !== undefined;
  if (!isSingle && !Array.isArray(listed)) return { changes: [], rest: Object.entries(details) };
  const changes: FieldChange[] = isSingle ? [{ field, from, to }] : (listed as FieldChange[]);
  const said = isSingle
    ? ["from", "to"]
    : ["changes", "changed", ...changes.map((one) => one.field.split(".")[0])];
  return { changes, rest: Object.entries(details).filter(([name]) => !said.includes(name)) };
}

export function shown(value: unknown): string {
  if (value === null || value === "") return "None";
  if (Array.isArray(value)) return value.map(shown).join(", ") || "None";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "string" ? value : JSON.stringify(value);
}
