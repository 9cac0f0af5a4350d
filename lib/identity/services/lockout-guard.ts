import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import type { AccountRow, MembershipRow } from "../accounts/account-permissions";
import { certaintyAsAdministrator, findAdministrators } from "../accounts/administrators";
import { methodOf } from "../methods/methods-by-type";
import { loadServices } from "./find-services";
import type { ServiceDraft } from "./service-draft";
import { changesRealm } from "./service-draft";
import { requireMayChange } from "./service-guards";

/** Whether the change could break sign-ins, so that earlier ones no longer show that the service works. */
export function voidsEvidence(draft: ServiceDraft): boolean {
  const { server } = methodOf(draft.fields);
  return server !== null && server.riskOf(draft) !== "none";
}

/**
 * The database cannot tell whether a server will answer. So where an administrator signs in through this service,
 * new settings are tried against the server. Resolves to whether they worked; refuses if every administrator needs them to.
 */
export async function tryNewSettings(ctx: Context, draft: ServiceDraft): Promise<boolean> {
  const { server } = methodOf(draft.fields);
  if (server?.riskOf(draft) !== "testable") return false;
  const { read } = ctx.db;
  await requireMayChange(read, ctx, draft);
  const services = await loadServices(read);
  const administrators = (await findAdministrators(read)).filter(
    (account) => certaintyAsAdministrator(ctx, services, account) > 0,
  );
  const isHere = ({ serviceId, proofs }: MembershipRow): boolean =>
    serviceId === draft.id && proofs.length > 0;
  if (!administrators.some(({ memberships }) => memberships.some(isHere))) return false;
  const managesWithout = (account: AccountRow): boolean =>
    certaintyAsAdministrator(ctx, services, {
      ...account,
      memberships: account.memberships.filter((one) => !isHere(one)),
    }) > 0;
  const isNeeded = !administrators.some(managesWithout);
  // Nobody is linked in the new realm yet, so a server that answers proves nothing.
  if (!isNeeded && changesRealm(draft)) return false;

  const identities = administrators
    .flatMap(({ memberships }) => memberships.filter(isHere))
    .flatMap(({ proofs }) => proofs);
  try {
    await server.requireWorking(ctx, draft, identities);
    return true;
  } catch (cause) {
    if (!isNeeded) return false;
    const message = `Every administrator needs this service, and it would stop working. ${messageOf(cause)}`;
    throw new KeysteadError("last_administrator", message, { cause });
  }
}
