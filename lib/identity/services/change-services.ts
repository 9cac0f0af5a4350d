import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { withLockoutGuard } from "../accounts/administrators";
import { emit } from "../events";
import { methodOf } from "../methods/methods-by-type";
import { endRecovery } from "../recovery/recovery-state";
import { endSessionsThrough } from "../sessions/end-sessions";
import { draftChanges, draftNewService } from "./draft-service";
import { fieldsOf, loadServices, pickService, requireService, toService } from "./find-services";
import { tryNewSettings, voidsEvidence } from "./lockout-guard";
import type { NewService, Service, ServiceChanges } from "./schema";
import type { ServiceDraft } from "./service-draft";
import { changesRealm } from "./service-draft";
import { requireMayAdvanceDirectories, requireMayChange, requireRolesBehind } from "./service-guards";
import { refuseIfNamedAsSecondFactor, storeService } from "./store-service";

/**
 * Checks permissions and stores a draft. Wrap it in `withLockoutGuard`.
 * `stillWorks` is the answer of `tryNewSettings`.
 */
export async function saveService(
  tx: Transaction,
  ctx: Context,
  draft: ServiceDraft,
  stillWorks = false,
): Promise<void> {
  const { id, before, fields, changed } = draft;
  if (before && changed.length === 0) return;
  await requireMayChange(tx, ctx, draft);
  const services = await loadServices(tx);
  await storeService(tx, ctx, draft);
  requireMayAdvanceDirectories(ctx, services, await loadServices(tx));
  if (!stillWorks && voidsEvidence(draft))
    await tx.proof.updateMany({ where: { serviceId: id }, data: { evidence: null } });
  const losesTrust = changesRealm(draft) || methodOf(fields).withdrawsTrust(draft);
  if (fields.disabled || losesTrust || changed.includes("secondFactor")) {
    await endSessionsThrough(tx, { membership: { serviceId: id } });
  }
  const sections = new Set(["type", ...changed.map((path) => path.split(".")[0])]);
  const recorded = Object.entries(fields).filter(([key]) => key !== "mail" && sections.has(key));
  const details = { changed, ...Object.fromEntries(recorded) };
  await emit(tx, ctx, before ? "service.updated" : "service.created", (before ?? fields).name, details);
}

function save(
  ctx: Context,
  makeDraft: (tx: Transaction) => Promise<ServiceDraft>,
  stillWorks?: boolean,
): Promise<Service> {
  return ctx.db.write(async (tx) => {
    const draft = await makeDraft(tx);
    await withLockoutGuard(tx, ctx, () => saveService(tx, ctx, draft, stillWorks));
    return toService(tx, await requireService(tx, draft.fields.name));
  });
}

export function createService(ctx: Context, input: NewService): Promise<Service> {
  return save(ctx, (tx) => draftNewService(tx, ctx, input));
}

export async function updateService(ctx: Context, name: string, changes: ServiceChanges): Promise<Service> {
  const { read } = ctx.db;
  const stillWorks = await tryNewSettings(
    ctx,
    await draftChanges(read, ctx, await requireService(read, name), changes),
  );
  return save(ctx, async (tx) => draftChanges(tx, ctx, await requireService(tx, name), changes), stillWorks);
}

/** Takes the service's memberships, keys, requests and invitations with it. Accounts stay. */
export function deleteService(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireService(tx, name);
    refuseIfNamedAsSecondFactor(await loadServices(tx), row.id, "name");
    const application = await tx.application.findFirst({ where: { serviceId: row.id } });
    if (application)
      throw fieldError("name", `"${application.name}" demands this service. Change that first.`, "in_use");
    await requireRolesBehind(tx, ctx, row.id, [fieldsOf(row)]);
    await endSessionsThrough(tx, { membership: { serviceId: row.id } });
    const members = await tx.membership.count({ where: { serviceId: row.id } });
    await withLockoutGuard(tx, ctx, async () => {
      await tx.identityService.delete({ where: { id: row.id } });
      await endRecovery(tx, ctx, row.id);
    });
    await emit(tx, ctx, "service.deleted", row.name, { members });
  });
}

export function reorderServices(ctx: Context, names: string[]): Promise<void> {
  return ctx.db.write(async (tx) => {
    const services = await loadServices(tx);
    const ordered = names.map((name) => pickService(services, name));
    if (names.length !== services.length || new Set(ordered).size !== services.length) {
      throw fieldError("names", `Name each of the ${services.length} services once.`);
    }
    if (ordered.every((service, index) => service === services[index])) return;
    requireMayAdvanceDirectories(ctx, services, ordered);
    for (const [index, { id }] of ordered.entries()) {
      await tx.identityService.update({ where: { id }, data: { ordering: index + 1 } });
    }
    await emit(tx, ctx, "service.reordered", null, { names });
  });
}
