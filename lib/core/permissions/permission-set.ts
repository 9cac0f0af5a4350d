import { z } from "zod";
import { holds } from "./holds";
import { allPermissions, type Permission } from "./tree";

export { covers, holds } from "./holds";

export const permissionSchema = z.enum(allPermissions, {
  error: (issue) => `${JSON.stringify(issue.input)} is not a permission.`,
});

export const permissionSetSchema = z.object({
  grants: z.array(permissionSchema).max(500),
  exclusions: z.array(permissionSchema).max(500),
});

/** A grant covers its subtree. An exclusion does too, and wins over any grant. */
export type PermissionSet = z.output<typeof permissionSetSchema>;

export const everything: PermissionSet = { grants: ["*"], exclusions: [] };
export const nothing: PermissionSet = { grants: [], exclusions: [] };

export function granting(...grants: Permission[]): PermissionSet {
  return { grants, exclusions: [] };
}

export function parsePermissionSet(json: string): PermissionSet {
  return permissionSetSchema.parse(JSON.parse(json));
}

/** The permissions of someone who has all of these roles at once. */
export function mergePermissionSets(roles: PermissionSet[]): PermissionSet {
  return {
    grants: roles.flatMap((role) => role.grants),
    exclusions: roles.flatMap((role) => role.exclusions),
  };
}

/**
 * Every path that the rules hold. Inner paths are listed too, and stand for the children that a later release
 * may add: holding each of today's leaves is less than holding their parent.
 */
export function permissionsOf(rules: PermissionSet): Permission[] {
  return allPermissions.filter((path) => holds(rules, path));
}

/** The permissions that any of `wanted` holds and `rules` does not. */
export function lacking(rules: PermissionSet, wanted: PermissionSet[]): Permission[] {
  return allPermissions.filter((path) => !holds(rules, path) && wanted.some((other) => holds(other, path)));
}

export function isAdministrator(rules: PermissionSet): boolean {
  return lacking(rules, [everything]).length === 0;
}

/** The permissions that every one of these sets holds. */
export function intersectPermissionSets(all: PermissionSet[]): PermissionSet {
  const grants = allPermissions.filter((path) => all.every((rules) => holds(rules, path)));
  return { grants, exclusions: all.flatMap((rules) => rules.exclusions) };
}
