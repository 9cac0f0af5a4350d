import { changedPaths } from "../changes";

/** One field's old and new value. Of a secret, only that it has changed. */
export type FieldChange = { field: string; from: unknown; to: unknown } | { field: string; secret: true };

/** The part of an event's details that the audit log shows as old and new values. */
export interface WithChanges {
  changes: FieldChange[];
}

const MAX_VALUE_LENGTH = 2000;
const EXCERPT_LENGTH = 300;
const EXCERPT_LEAD = 40;

function valueAt(value: unknown, field: string): unknown {
  return (
    field.split(".").reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], value) ??
    null
  );
}

/** Of long values, such as a mail's body, the stretch where they begin to differ. */
function shortened(from: unknown, to: unknown): { from: unknown; to: unknown } {
  const [old, fresh] = [from, to].map((value) =>
    typeof value === "string" ? value : JSON.stringify(value),
  ) as [string, string];
  if (Math.max(old.length, fresh.length) <= MAX_VALUE_LENGTH) return { from, to };
  let same = 0;
  while (same < old.length && old[same] === fresh[same]) same++;
  const start = Math.max(0, same - EXCERPT_LEAD);
  const excerpt = (text: string): string =>
    `${start > 0 ? "…" : ""}${text.slice(start, start + EXCERPT_LENGTH)}${text.length > start + EXCERPT_LENGTH ? "…" : ""}`.toWellFormed();
  return { from: excerpt(old), to: excerpt(fresh) };
}

/**
 * What differs between two states of a record. Pass states that hold no secret, and name the secrets that have changed
 * in `changedSecrets`.
 */
export function fieldChanges(before: object, after: object, changedSecrets: string[] = []): FieldChange[] {
  return [
    ...changedPaths(before, after).map((field) => ({
      field,
      ...shortened(valueAt(before, field), valueAt(after, field)),
    })),
    ...changedSecrets.map((field) => ({ field, secret: true as const })),
  ];
}
