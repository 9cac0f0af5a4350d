import { covers, holds } from "@/lib/core/permissions/holds";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import {
  allPermissions,
  type Permission,
  type PermissionInfo,
  permissionTree,
} from "@/lib/core/permissions/tree";

type Rule = "inherit" | "grant" | "exclude";
type Effect = "held" | "partly" | "excluded" | "unheld";

export function childrenOf(parent: Permission): Permission[] {
  const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf(":"), 0)) || "*";
  return allPermissions.filter((path) => path !== "*" && parentOf(path) === parent);
}

/** The permissions in which each word occurs, and those above them. A permission is also known by its parents' labels. */
export function permissionsMatching(text: string): Permission[] {
  const words = text.toLowerCase().split(/\s+/);
  const found = allPermissions.filter((path) => {
    const { description }: PermissionInfo = permissionTree[path];
    const labels = allPermissions.flatMap((other) =>
      (other !== "*" || path === "*") && covers(other, path) ? permissionTree[other].label : [],
    );
    const known = [path, description, ...labels].join(" ").toLowerCase();
    return words.every((word) => known.includes(word));
  });
  return allPermissions.filter((path) => found.some((match) => covers(path, match)));
}

export function ruleAt({ grants, exclusions }: PermissionSet, path: Permission): Rule {
  if (exclusions.includes(path)) return "exclude";
  return grants.includes(path) ? "grant" : "inherit";
}

export function withRule(rules: PermissionSet, path: Permission, rule: Rule): PermissionSet {
  const listed = (paths: Permission[], included: boolean): Permission[] =>
    allPermissions.filter((other) => (other === path ? included : paths.includes(other)));
  return {
    grants: listed(rules.grants, rule === "grant"),
    exclusions: listed(rules.exclusions, rule === "exclude"),
  };
}

/** What the rules come to for a path and everything below it. */
export function effectAt(rules: PermissionSet, path: Permission): Effect {
  if (rules.exclusions.some((exclusion) => covers(exclusion, path))) return "excluded";
  const subtree = allPermissions.filter((other) => covers(path, other));
  const held = subtree.filter((other) => holds(rules, other));
  if (held.length === 0) return "unheld";
  return held.length === subtree.length ? "held" : "partly";
}
