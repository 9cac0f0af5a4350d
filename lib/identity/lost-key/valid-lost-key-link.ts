import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { type LinkToken, readLinkToken } from "@/lib/notifications";
import { invalidLink, requireValidLink, type ValidLink } from "../account-links/account-links";
import type { AccountRow } from "../accounts/account-permissions";
import { loginPaths } from "../login/policy";
import { traitsOf } from "../methods/traits-by-type";
import { readerStillHolds } from "../privileges/link-readers";
import { privilegesOfInvitation } from "../privileges/privileges";
import { type LoginService, loadServices } from "../services/find-services";
import { findRecoveryApprovers } from "./recovery-approvers";
import type { LostKeyOffer } from "./schema";

/** The account's own services that take a passkey or security key, and that a login goes through. */
export function servicesToRecover(services: LoginService[], { memberships }: AccountRow): LoginService[] {
  const used = loginPaths(services).flat();
  return services.filter(
    (service) =>
      traitsOf(service).usesWebAuthn &&
      used.includes(service) &&
      memberships.some(({ serviceId }) => serviceId === service.id),
  );
}

export async function requireValidLostKeyLink(
  db: Reader,
  ctx: Context,
  token: LinkToken,
): Promise<ValidLink & { services: LoginService[] }> {
  const link = await requireValidLink(db, ctx, "lost-key", token);
  if (!(await readerStillHolds(db, token, privilegesOfInvitation([], link.account))))
    throw invalidLink("Whoever passed this link on may no longer invite to the account. Ask for a new one.");
  const services = servicesToRecover(await loadServices(db), link.account);
  if (services.length === 0)
    throw invalidLink("The account no longer signs in with a passkey or security key. Ask an administrator.");
  return { ...link, services };
}

export async function describeLostKeyLink(ctx: Context, token: string): Promise<LostKeyOffer> {
  const { read } = ctx.db;
  const { account, services, expiresAt } = await requireValidLostKeyLink(
    read,
    ctx,
    readLinkToken(ctx, token),
  );
  return {
    account: account.name,
    services: services.map(({ name }) => name),
    hasApprover: (await findRecoveryApprovers(read, ctx, account)).length > 0,
    expiresAt: expiresAt.toISOString(),
  };
}
