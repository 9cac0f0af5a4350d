import { fieldChanges } from "@/lib/core/audit/field-changes";
import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { withLockoutGuard } from "../accounts/administrators";
import { emit } from "../events";
import { methodOf } from "../methods/methods-by-type";
import { endSessionsThrough } from "../sessions/end-sessions";
import { draftChanges, draftNewService } from "./draft-service";
import { loadServices, requireService, toService } from "./find-services";
import { tryNewSettings, voidsEvidence } from "./lockout-guard";
import type { NewService, Service, ServiceChanges } from "./schema";
import type { ServiceDraft } from "./service-draft";
import { changesRealm } from "./service-draft";
import { requireMayAdvanceDirectories, requireMayChange } from "./service-guards";
import { storeService } from "./store-service";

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
  if (!before) return emit(tx, ctx, "service.created", fields.name, details);
  const shown = changedPaths(before, fields);
  const changes = fieldChanges(
    before,
    fields,
    changed.filter((path) => !shown.includes(path)),
  );
  await emit(tx, ctx, "service.updated", before.name, { ...details, changes });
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
