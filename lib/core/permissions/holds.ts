// Kept apart from the schemas in permission-set.ts, so that a page can use it without loading Zod.
import type { Permission } from "./tree";

export function covers(ancestor: Permission, path: Permission): boolean {
  return (
    ancestor === "*" || ancestor === path || (path.startsWith(ancestor) && path[ancestor.length] === ":")
  );
}

export function holds(rules: Record<"grants" | "exclusions", Permission[]>, path: Permission): boolean {
  const covering = (rule: Permission): boolean => covers(rule, path);
  return rules.grants.some(covering) && !rules.exclusions.some(covering);
}
