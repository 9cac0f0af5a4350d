import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, settled, toPage } from "@/lib/core/paging";
import {
  mergePermissionSets,
  type PermissionSet,
  parsePermissionSet,
  permissionsOf,
} from "@/lib/core/permissions/permission-set";
import { nameKey } from "@/lib/core/text";
import type { RoleWithApplications } from "../privileges/privileges";
import { holdsAll, privilegesOfRoles, withApplications } from "../privileges/privileges";
import { MAX_COUNTED } from "./member-count";
import type { Role } from "./schema";

export async function toRole(db: Reader, ctx: Context, row: RoleWithApplications): Promise<Role> {
  const rules = parsePermissionSet(row.rules);
  return {
    name: row.name,
    description: row.description,
    ...rules,
    builtIn: row.builtIn,
    members: await db.membershipRole.count({
      where: { roleId: row.id },
      orderBy: { roleId: "asc" },
      take: MAX_COUNTED,
    }),
    permissions: permissionsOf(rules),
    grantable: holdsAll(ctx.actor, privilegesOfRoles([row])),
  };
}

export async function requireRole(db: Reader, name: string): Promise<RoleWithApplications> {
  const row = await db.role.findUnique({ where: { nameKey: nameKey(name) }, include: withApplications });
  if (!row) throw new KeysteadError("not_found", `There is no role named "${name}".`);
  return row;
}

/** The roles that a request's `roles` field names. */
export async function rolesNamed(db: Reader, names: string[]): Promise<RoleWithApplications[]> {
  const all = await db.role.findMany({ include: withApplications });
  const known = new Map(all.map((role) => [role.nameKey, role]));
  const roles = names.map((name) => {
    const role = known.get(nameKey(name));
    if (!role) throw fieldError("roles", `There is no role named "${name}".`);
    return role;
  });
  return [...new Set(roles)];
}

export function permissionSetOfRoles(roles: Pick<Rows.Role, "rules">[]): PermissionSet {
  return mergePermissionSets(roles.map((role) => parsePermissionSet(role.rules)));
}

export function namesOf(roles: Pick<Rows.Role, "name">[]): string[] {
  return roles.map((role) => role.name).sort();
}

export async function getRole(ctx: Context, name: string): Promise<Role> {
  return toRole(ctx.db.read, ctx, await requireRole(ctx.db.read, name));
}

export async function listRoles(ctx: Context, query: ListQuery): Promise<Page<Role>> {
  const rows = await ctx.db.read.role.findMany({ ...byName(query), include: withApplications });
  return settled(
    toPage(
      rows,
      query,
      (row) => row.nameKey,
      (row) => toRole(ctx.db.read, ctx, row),
    ),
  );
}
