import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { KeysteadError } from "@/lib/core/errors";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { parsePermissionSet } from "@/lib/core/permissions/permission-set";
import { emit } from "../events";
import { requireRole } from "./find-roles";
import { refuseBuiltIn } from "./save-role";

export function deleteRole(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireRole(tx, name);
    refuseBuiltIn(row);
    requireAllOf(ctx, [parsePermissionSet(row.rules)], "Deleting this role");
    const members = await tx.membershipRole.count({ where: { roleId: row.id } });
    if (members > 0) {
      const holders = counted(members, "membership");
      throw new KeysteadError(
        "in_use",
        `"${row.name}" is still part of ${holders}. Take it from those accounts first.`,
      );
    }
    const mapping = await tx.roleMapping.findFirst({ where: { roleId: row.id }, include: { service: true } });
    if (mapping) {
      throw new KeysteadError(
        "in_use",
        `"${mapping.service.name}" gives this role to a group. Change that first.`,
      );
    }
    const application = await tx.application.findFirst({ where: { roles: { some: { roleId: row.id } } } });
    if (application)
      throw new KeysteadError(
        "in_use",
        `This role gives access to the application "${application.name}". Change that first.`,
      );
    await tx.role.delete({ where: { id: row.id } });
    await emit(tx, ctx, "role.deleted", row.name);
  });
}
