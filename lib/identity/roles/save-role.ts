import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { granting, type PermissionSet, parsePermissionSet } from "@/lib/core/permissions/permission-set";
import { nameKey, searchText } from "@/lib/core/text";
import { withLockoutGuard } from "../accounts/administrators";
import { emit } from "../events";
import { privilegesOfPermissions, requirePrivileges } from "../privileges/privileges";
import { requireRole, toRole } from "./find-roles";
import type { Role, RoleChanges, RoleFields } from "./schema";

export function roleColumns({
  name,
  description,
  grants,
  exclusions,
}: RoleFields): Omit<Rows.Role, "id" | "builtIn"> {
  const rules: PermissionSet = { grants: [...new Set(grants)], exclusions: [...new Set(exclusions)] };
  return {
    name,
    nameKey: nameKey(name),
    description,
    rules: JSON.stringify(rules),
    search: searchText(name, description),
  };
}

export function refuseBuiltIn(role: Rows.Role): void {
  if (role.builtIn)
    throw new KeysteadError("built_in", `"${role.name}" is built in. Make a role of your own instead.`);
}

/** An exclusion also works on its holders' other roles, so adding or lifting one gives or takes that subtree. */
function changedExclusions(before: PermissionSet, after: PermissionSet): PermissionSet {
  const all = [...before.exclusions, ...after.exclusions];
  return granting(
    ...all.filter((path) => before.exclusions.includes(path) !== after.exclusions.includes(path)),
  );
}

export function fieldsOfRole({ name, description, rules }: Rows.Role): RoleFields {
  return { name, description, ...parsePermissionSet(rules) };
}

export async function addRole(tx: Transaction, ctx: Context, fields: RoleFields): Promise<void> {
  requireAllOf(ctx, [fields], "Making this role");
  const id = newId();
  await requireFreeName(tx.role, "a role", fields.name, id);
  await tx.role.create({ data: { id, builtIn: false, ...roleColumns(fields) } });
  await emit(tx, ctx, "role.created", fields.name, { grants: fields.grants, exclusions: fields.exclusions });
}

/** Wrap it in `withLockoutGuard`. */
export async function changeRole(
  tx: Transaction,
  ctx: Context,
  row: Rows.Role,
  changes: RoleChanges,
): Promise<void> {
  refuseBuiltIn(row);
  const before = fieldsOfRole(row);
  const fields = applyChanges(before, changes);
  requireAllOf(ctx, [before, fields, changedExclusions(before, fields)], "Editing this role");
  if (changedPaths(before, fields).length === 0) return;
  // An application knows a role by its name alone, so a new name makes its holders someone else there.
  if (fields.name !== before.name && (await tx.applicationRole.count({ where: { roleId: row.id } })) > 0)
    requirePrivileges(
      ctx,
      privilegesOfPermissions("applications:admit"),
      "Renaming a role that an application names",
    );
  await requireFreeName(tx.role, "a role", fields.name, row.id);
  await tx.role.update({ where: { id: row.id }, data: roleColumns(fields) });
  await emit(tx, ctx, "role.updated", row.name, { ...changes, changes: fieldChanges(before, fields) });
}

export function createRole(ctx: Context, fields: RoleFields): Promise<Role> {
  return ctx.db.write(async (tx) => {
    await addRole(tx, ctx, fields);
    return toRole(tx, ctx, await requireRole(tx, fields.name));
  });
}

export function updateRole(ctx: Context, name: string, changes: RoleChanges): Promise<Role> {
  return ctx.db.write(async (tx) => {
    const row = await requireRole(tx, name);
    await withLockoutGuard(tx, ctx, () => changeRole(tx, ctx, row, changes));
    return toRole(tx, ctx, await requireRole(tx, changes.name ?? name));
  });
}
