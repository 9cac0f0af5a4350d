import type { Context } from "@/lib/core/context";
import type { Prisma, Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { holds, type PermissionSet, parsePermissionSet } from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import { privilegesOfAccount, requirePrivileges, withApplications } from "../privileges/privileges";
import { permissionSetOfRoles } from "../roles/find-roles";

export const withMemberships = {
  memberships: {
    include: {
      roles: { include: { role: { include: withApplications } } },
      credentials: { orderBy: { id: "asc" } },
      proofs: true,
    },
    orderBy: { id: "asc" },
  },
} as const;

export type AccountRow = Prisma.AccountGetPayload<{ include: typeof withMemberships }>;
export type MembershipRow = AccountRow["memberships"][number];

export function rolesOf(memberships: MembershipRow[]): MembershipRow["roles"][number]["role"][] {
  return memberships.flatMap((membership) => membership.roles.map(({ role }) => role));
}

/** One set of rules for each membership. No login of the account can hold more than these together. */
export function permissionSetsOfAccount(account: AccountRow): PermissionSet[] {
  return account.memberships.map((membership) => permissionSetOfRoles(rolesOf([membership])));
}

/** Whoever can change an account, or add a key to it, could become it. */
export function requireAllOfAccount(ctx: Context, account: AccountRow, action: string): void {
  requirePrivileges(ctx, privilegesOfAccount(account), `${action} "${account.name}"`);
}

/** A leaked token must not be able to turn itself into a login. */
export function refuseTokensOwn(ctx: Context, account: AccountRow): void {
  if (account.id !== ctx.actor.token?.accountId) return;
  throw fieldError("account", "An API token cannot add a sign-in to its own account.", "permission_denied");
}

export function isBarred(account: { disabled: boolean; blocked: boolean }): boolean {
  return account.disabled || account.blocked;
}

const FEW = 500;

/** The accounts with one of these roles. A few are named, as the database would try every account in search of them. */
export async function havingRole(db: Reader, roles: { id: string }[]): Promise<Prisma.AccountWhereInput> {
  const roleId = { in: roles.map(({ id }) => id) };
  const held = await db.membershipRole.findMany({
    where: { roleId },
    select: { membership: { select: { accountId: true } } },
    orderBy: { roleId: "asc" },
    take: FEW,
  });
  return held.length < FEW
    ? { id: { in: held.map(({ membership }) => membership.accountId) } }
    : { memberships: { some: { roles: { some: { roleId } } } } };
}

/** The enabled accounts that have a role whose own rules pass `test`. */
export async function accountsWithRole(
  db: Reader,
  test: (rules: PermissionSet) => boolean,
): Promise<AccountRow[]> {
  const roles = (await db.role.findMany()).filter((role) => test(parsePermissionSet(role.rules)));
  const holders = await havingRole(db, roles);
  return db.account.findMany({
    where: { disabled: false, blocked: false, ...holders },
    include: withMemberships,
    orderBy: { id: "asc" },
  });
}

/** The addresses of the enabled accounts that hold a permission. */
export async function addressesOfHolders(db: Reader, permission: Permission): Promise<string[]> {
  const accounts = await accountsWithRole(db, (role) => holds(role, permission));
  const holders = accounts.filter((account) =>
    permissionSetsOfAccount(account).some((rules) => holds(rules, permission)),
  );
  return holders.flatMap((account) => account.email ?? []);
}
