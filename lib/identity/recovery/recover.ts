import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { findAdministrators } from "../accounts/administrators";
import { findAccount } from "../accounts/find-accounts";
import { removeBlock } from "../blocklist/blocklist";
import { emit } from "../events";
import { inviteWithin } from "../invitations/create-invitation";
import type { IssuedInvitation } from "../invitations/schema";
import { ADMIN_ROLE } from "../roles/built-in-roles";
import { draftNewService } from "../services/draft-service";
import { type LoginService, loadServices } from "../services/find-services";
import type { ServiceDraft } from "../services/service-draft";
import { storeService } from "../services/store-service";
import { readRecovery, storeRecovery } from "./recovery-state";

export interface Recovered extends IssuedInvitation {
  account: string;
  service: string;
  /** The services that are not required until the recovery service is deleted. */
  suspended: string[];
}

async function firstAdministrator(tx: Transaction): Promise<string> {
  const [first] = await findAdministrators(tx);
  if (first) return first.name;
  throw new KeysteadError("invalid_input", "There is no administrator. Name the account to make one.");
}

function freeName(services: LoginService[]): string {
  const names = services.map((_, index) => `recovery-${index + 2}`);
  return ["recovery", ...names].find((name) => !services.some((one) => one.nameKey === nameKey(name))) ?? "";
}

function draftRecoveryService(
  tx: Transaction,
  ctx: Context,
  name: string,
  required: boolean,
): Promise<ServiceDraft> {
  return draftNewService(tx, ctx, {
    name,
    type: "fido",
    ordering: 0,
    required,
    fido: { protocol: "passkey", acceptRoaming: true },
    selfRegistration: { enabled: false },
  });
}

/**
 * Adds a service that depends on nothing, and invites an administrator to it. Merely lifting a broken requirement
 * would let everyone in by a weaker way, so the new service takes its place as the required one.
 */
export function recover(ctx: Context, named: string | undefined): Promise<Recovered> {
  return ctx.db.write(async (tx) => {
    const account = named ?? (await firstAdministrator(tx));
    const earlier = await readRecovery(tx);
    await tx.identityService.deleteMany({
      where: { id: earlier?.serviceId ?? "", firstFactorServices: { none: {} }, applications: { none: {} } },
    });
    const services = await loadServices(tx);
    const suspended = services.filter(({ id, required }) => required || earlier?.suspended.includes(id));
    await tx.identityService.updateMany({ data: { required: false } });
    const isRequired = suspended.some((service) => !service.disabled);
    const draft = await draftRecoveryService(tx, ctx, freeName(services), isRequired);
    await storeService(tx, ctx, draft);
    await storeRecovery(tx, { serviceId: draft.id, suspended: suspended.map(({ id }) => id) });

    if (await tx.blockedName.findUnique({ where: { nameKey: nameKey(account) } }))
      await removeBlock(tx, ctx, account);
    const existing = await findAccount(tx, account);
    if (existing) await tx.account.update({ where: { id: existing.id }, data: { disabled: false } });
    const outcome = { account, service: draft.fields.name, suspended: suspended.map(({ name }) => name) };
    await emit(tx, ctx, "recovery.started", account, {
      ...outcome,
      enabled: existing?.disabled || undefined,
    });
    return { ...outcome, ...(await inviteWithin(tx, ctx, { ...outcome, roles: [ADMIN_ROLE] })) };
  });
}
