import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { keepingAnAdministrator } from "../accounts/administrators";
import {
  allPrivileges,
  privilegesOfRoles,
  requirePrivileges,
  withApplications,
} from "../privileges/privileges";
import { endRecovery } from "../recovery/recovery-state";
import { rolesNamed } from "../roles/find-roles";
import { endSessionsThrough } from "../sessions/end-sessions";
import { draftChanges, draftNewService, type ServiceDraft } from "./draft-service";
import { fieldsOf, loadServices, pickService, requireService, toService } from "./find-services";
import { requireStillWorking } from "./keep-working";
import type { NewService, Service, ServiceChanges, ServiceFields } from "./schema";
import { refuseIfNamedAsSecondFactor, storeService } from "./store-service";

/** All other settings decide who gets in. */
const harmlessSetting = /^(name$|ordering$|mail\.|selfRegistration\.)/;

const endingSessions = ["secondFactor", "oidc.issuer", "certificate.trust"];

/**
 * Loosening a login is a grant, and tightening it is an edit of the accounts behind it. So either needs every role
 * that the service maps or its members have, or that anyone has where the service is required.
 */
async function requireRolesBehind(
  tx: Transaction,
  ctx: Context,
  serviceId: string,
  versions: ServiceFields[],
): Promise<void> {
  const isRequired = versions.some((fields) => fields.required);
  const membership = isRequired ? {} : { account: { memberships: { some: { serviceId } } } };
  const held = await tx.role.findMany({
    where: { memberships: { some: { membership } } },
    include: withApplications,
  });
  const mapped = versions.flatMap((fields) => fields.groupRoles.mappings.map(({ role }) => role));
  const roles = [...held, ...(await rolesNamed(tx, mapped))];
  requirePrivileges(
    ctx,
    allPrivileges(roles.map((role) => privilegesOfRoles([role]))),
    "Changing how these accounts sign in",
  );
}

/** Stores a draft, if the caller may. Keeping an administrator is for the caller to see to. */
export async function saveService(tx: Transaction, ctx: Context, draft: ServiceDraft): Promise<void> {
  const { id, before, fields, changed } = draft;
  if (!before || changed.some((path) => !harmlessSetting.test(path))) {
    await requireRolesBehind(tx, ctx, id, before ? [before, fields] : [fields]);
  }
  await storeService(tx, ctx, draft);
  const dropsIssuer = before?.certificate.issuers.some(
    (issuer) => !fields.certificate.issuers.includes(issuer),
  );
  if (fields.disabled || dropsIssuer || changed.some((path) => endingSessions.includes(path))) {
    await endSessionsThrough(tx, { membership: { serviceId: id } });
  }
  const sections = new Set(["type", ...changed.map((path) => path.split(".")[0])]);
  const recorded = Object.entries(fields).filter(([key]) => key !== "mail" && sections.has(key));
  const details = { changed, ...Object.fromEntries(recorded) };
  await audit(tx, ctx, before ? "service.updated" : "service.created", (before ?? fields).name, details);
}

function save(ctx: Context, makeDraft: (tx: Transaction) => Promise<ServiceDraft>): Promise<Service> {
  return ctx.db.write(async (tx) => {
    const draft = await makeDraft(tx);
    await keepingAnAdministrator(tx, ctx, () => saveService(tx, ctx, draft));
    return toService(tx, await requireService(tx, draft.fields.name));
  });
}

export function createService(ctx: Context, input: NewService): Promise<Service> {
  return save(ctx, (tx) => draftNewService(tx, ctx, input));
}

export async function updateService(ctx: Context, name: string, changes: ServiceChanges): Promise<Service> {
  const { read } = ctx.db;
  await requireStillWorking(ctx, await draftChanges(read, ctx, await requireService(read, name), changes));
  return save(ctx, async (tx) => draftChanges(tx, ctx, await requireService(tx, name), changes));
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
    await keepingAnAdministrator(tx, ctx, async () => {
      await tx.identityService.delete({ where: { id: row.id } });
      await endRecovery(tx, ctx, row.id);
    });
    await audit(tx, ctx, "service.deleted", row.name, { members });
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
