import { audit } from "@/lib/core/audit/audit";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { parseRules } from "@/lib/core/permissions/rules";
import { keepingAnAdministrator } from "../accounts/administrators";
import { endSessionsThrough } from "../sessions/end-sessions";
import { fieldsOf, loadServices, pickService, requireService, toService } from "./find-services";
import { type NewService, type Service, type ServiceChanges, serviceDefaults } from "./schema";
import { refuseIfNamedAsSecondFactor, storeService } from "./store-service";

/** The settings that decide who gets in, as opposed to names and mails. */
const trustSetting = /^(required|disabled|secondFactor|fido\.)/;

/**
 * Loosening a login is a grant, and tightening it is an edit of the accounts behind it.
 * So either needs every role of the service's members, or of everyone where the service is required.
 */
async function requireRolesBehind(
  tx: Transaction,
  ctx: Context,
  serviceId: string,
  isRequired: boolean,
): Promise<void> {
  const membership = isRequired ? {} : { account: { memberships: { some: { serviceId } } } };
  const roles = await tx.role.findMany({ where: { memberships: { some: { membership } } } });
  const rules = roles.map((role) => parseRules(role.rules));
  requireAllOf(ctx, rules, "Changing how these accounts sign in");
}

export function createService(ctx: Context, { members: _, ...input }: NewService): Promise<Service> {
  return ctx.db.write(async (tx) => {
    const id = newId();
    const ordering = ((await loadServices(tx)).at(-1)?.ordering ?? 0) + 1;
    const fields = applyChanges({ ...serviceDefaults, name: input.name, type: input.type, ordering }, input);
    await requireRolesBehind(tx, ctx, id, fields.required);
    await keepingAnAdministrator(tx, ctx, () => storeService(tx, ctx, id, fields));
    const { mail: __, ...recorded } = fields;
    await audit(tx, ctx, "service.created", fields.name, recorded);
    return toService(await requireService(tx, fields.name));
  });
}

export function updateService(
  ctx: Context,
  name: string,
  { members: _, ...changes }: ServiceChanges,
): Promise<Service> {
  return ctx.db.write(async (tx) => {
    const row = await requireService(tx, name);
    const before = fieldsOf(row);
    const fields = applyChanges(before, changes);
    const changed = changedPaths(before, fields);
    if (changed.some((path) => trustSetting.test(path))) {
      await requireRolesBehind(tx, ctx, row.id, before.required || fields.required);
    }
    await keepingAnAdministrator(tx, ctx, () => storeService(tx, ctx, row.id, fields));
    if (fields.disabled || fields.secondFactor !== before.secondFactor) {
      await endSessionsThrough(tx, { membership: { serviceId: row.id } });
    }
    const { mail: __, ...recorded } = changes;
    await audit(tx, ctx, "service.updated", before.name, { changed, ...recorded });
    return toService(await requireService(tx, fields.name));
  });
}

/** Takes the service's memberships, keys, requests and invitations with it. Accounts stay. */
export function deleteService(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireService(tx, name);
    refuseIfNamedAsSecondFactor(await loadServices(tx), row.id, "name");
    await requireRolesBehind(tx, ctx, row.id, row.required);
    await endSessionsThrough(tx, { membership: { serviceId: row.id } });
    await keepingAnAdministrator(tx, ctx, () => tx.identityService.delete({ where: { id: row.id } }));
    await audit(tx, ctx, "service.deleted", row.name, { members: row._count.memberships });
  });
}

export function reorderServices(ctx: Context, names: string[]): Promise<void> {
  return ctx.db.write(async (tx) => {
    const services = await loadServices(tx);
    const ordered = names.map((name) => pickService(services, name));
    if (names.length !== services.length || new Set(ordered).size !== services.length) {
      throw fieldError("names", `Name each of the ${services.length} services once.`);
    }
    for (const [index, { id }] of ordered.entries()) {
      await tx.identityService.update({ where: { id }, data: { ordering: index + 1 } });
    }
    await audit(tx, ctx, "service.reordered", null, { names });
  });
}
