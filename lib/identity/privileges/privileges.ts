import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import { requireAllOf } from "@/lib/core/permissions/guards";
import {
  granting,
  lacking,
  mergePermissionSets,
  type PermissionSet,
  parsePermissionSet,
} from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import { USER_ROLE } from "../roles/built-in-roles";

// The privileges of a role, an account or an invitation. All code that grants anything compares these.

export const withApplications = { admitsTo: true } as const;
export type RoleWithApplications = Prisma.RoleGetPayload<{ include: typeof withApplications }>;

interface AccountWithRoles {
  memberships: { roles: { role: RoleWithApplications }[] }[];
}

export interface Privileges {
  /** Each counts by itself: an exclusion in one takes nothing from another. */
  rules: PermissionSet[];
  /** The ids of the roles that open an application. Such a role needs no permission to be worth having. */
  applicationRoles: string[];
}

/** What one login holds. An `Actor` is one. */
export interface Holder {
  rules: PermissionSet;
  roleIds: string[];
}

export function privilegesOfPermissions(...permissions: Permission[]): Privileges {
  return { rules: [granting(...permissions)], applicationRoles: [] };
}

/** `user` does not count as opening an application: it stands for anyone who was let in at all. */
export function privilegesOfRoles(roles: RoleWithApplications[]): Privileges {
  return {
    rules: [mergePermissionSets(roles.map((role) => parsePermissionSet(role.rules)))],
    applicationRoles: roles
      .filter(({ name, admitsTo }) => admitsTo.length > 0 && name !== USER_ROLE)
      .map(({ id }) => id),
  };
}

export function allPrivileges(parts: Privileges[]): Privileges {
  return {
    rules: parts.flatMap(({ rules }) => rules),
    applicationRoles: parts.flatMap(({ applicationRoles }) => applicationRoles),
  };
}

/** No login of the account can hold more, under any login policy. */
export function privilegesOfAccount(account: AccountWithRoles): Privileges {
  return allPrivileges(
    account.memberships.map(({ roles }) => privilegesOfRoles(roles.map(({ role }) => role))),
  );
}

/**
 * One of these roles may exclude what another grants. That other role still counts: applications see its name, and
 * its grants return if the excluding role is removed. So it is treated like a role that opens an application.
 */
function privilegesOfGrantedRoles(roles: RoleWithApplications[]): Privileges {
  const together = privilegesOfRoles(roles);
  const masked = roles.filter(
    (role) => lacking(mergePermissionSets(together.rules), [parsePermissionSet(role.rules)]).length > 0,
  );
  return { ...together, applicationRoles: [...together.applicationRoles, ...masked.map(({ id }) => id)] };
}

/** What the holder of a link to this account, or to a new one, would have. */
export function privilegesOfLink(
  roles: RoleWithApplications[],
  account: AccountWithRoles | null,
): Privileges {
  return allPrivileges([privilegesOfGrantedRoles(roles), ...(account ? [privilegesOfAccount(account)] : [])]);
}

/** What it takes to make such a link. */
export function privilegesOfInvitation(
  roles: RoleWithApplications[],
  account: AccountWithRoles | null,
): Privileges {
  return allPrivileges([
    privilegesOfPermissions("identity:accounts:invite"),
    privilegesOfLink(roles, account),
  ]);
}

/** `applications:admit` stands in for any application role that the holder lacks. */
function rulesNeeded({ roleIds }: Holder, { rules, applicationRoles }: Privileges): PermissionSet[] {
  return applicationRoles.every((id) => roleIds.includes(id))
    ? rules
    : [...rules, granting("applications:admit")];
}

export function holdsAll(holder: Holder, wanted: Privileges): boolean {
  return lacking(holder.rules, rulesNeeded(holder, wanted)).length === 0;
}

/** Nobody gains or hands out what they lack. `deed` opens the message: "Granting these roles". */
export function requirePrivileges(ctx: Context, wanted: Privileges, action: string): void {
  requireAllOf(ctx, rulesNeeded(ctx.actor, wanted), action);
}

export function requireGrantable(ctx: Context, roles: RoleWithApplications[]): void {
  requirePrivileges(ctx, privilegesOfGrantedRoles(roles), "Granting these roles");
}
