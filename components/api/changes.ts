import type { Changes } from "@/lib/core/changes";

function isSection(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Only what the person changed, so that saving never undoes what a colleague saved meanwhile. */
export function changesBetween<Value extends object>(before: Value, after: Value): Changes<Value> {
  const changed = Object.entries(after).flatMap(([key, value]) => {
    const old = (before as Record<string, unknown>)[key];
    if (JSON.stringify(old) === JSON.stringify(value)) return [];
    return [[key, isSection(old) && isSection(value) ? changesBetween(old, value) : value]];
  });
  return Object.fromEntries(changed);
}
