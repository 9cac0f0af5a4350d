import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { LinkToken } from "@/lib/notifications";
import { readLinkToken } from "@/lib/notifications";
import { type AccountRow, isBarred } from "../accounts/account-permissions";
import { findAdministrators } from "../accounts/administrators";
import { findAccount } from "../accounts/find-accounts";
import { loginPaths } from "../login/policy";
import { grantorHeld, grantorStillHolds } from "../privileges/grantor";
import { readerStillHolds } from "../privileges/link-readers";
import type { Privileges } from "../privileges/privileges";
import { privilegesOfInvitation, privilegesOfLink, withApplications } from "../privileges/privileges";
import { namesOf } from "../roles/find-roles";
import { type LoginService, loadServices, takesRoles } from "../services/find-services";
import { canPass } from "../sign-in/sign-in-status";
import type { InvitationOffer } from "./schema";

export interface ValidInvitation {
  row: Rows.Invitation;
  /** Reached through the mailed link, which proves the address. */
  byMail: boolean;
  account: AccountRow | null;
  sender: string | null;
  roles: Rows.Role[];
  services: LoginService[];
}

function voided(reason: string): KeysteadError {
  return new KeysteadError("invitation_invalid", reason);
}

/**
 * For an invitation that names no service. Whoever chose a service's provider or issuers could sign in as its members,
 * so it is offered only if they held all that the link gives. Those that a login goes through come first.
 */
export async function servicesToChoose(
  db: Reader,
  services: LoginService[],
  given: Privileges,
): Promise<LoginService[]> {
  const rows = await db.identityService.findMany({ select: { id: true, trustGrantor: true } });
  const lesser = rows
    .filter(({ trustGrantor }) => trustGrantor && !grantorHeld(trustGrantor, given))
    .map(({ id }) => id);
  const used = loginPaths(services).flat();
  return services
    .filter((service) => !service.disabled && takesRoles(service) && !lesser.includes(service.id))
    .sort((a, b) => Number(used.includes(b)) - Number(used.includes(a)));
}

/** Finds an invitation by its token, and checks that all it was issued under still holds. */
export async function requireValidInvitation(
  db: Reader,
  ctx: Context,
  token: LinkToken,
): Promise<ValidInvitation> {
  const tokenHash = token.hash;
  const row = await db.invitation.findFirst({
    where: { OR: [{ tokenHash }, { mailedTokenHash: tokenHash }] },
    include: { sender: true },
  });
  if (!row) throw voided("This link has been used or withdrawn, or it is incomplete. Ask for a new one.");
  if (row.expiresAt <= ctx.clock.now()) throw voided("This link has expired. Ask for a new one.");
  if (row.source === "setup" && (await findAdministrators(db)).length > 0) {
    throw voided("This portal has been set up. Sign in, or ask an administrator for an invitation.");
  }

  const account = row.accountName ? await findAccount(db, row.accountName) : null;
  if ((account?.id ?? null) !== row.accountId)
    throw voided("Someone else has taken this name since. Ask for a new link.");
  if (account && isBarred(account)) throw voided("The account that this link is for is disabled or blocked.");

  const roleIds: string[] = JSON.parse(row.roleIds);
  const roles = (await db.role.findMany({ include: withApplications })).filter((role) =>
    roleIds.includes(role.id),
  );
  if (roles.length < roleIds.length)
    throw voided("One of this link's roles has been deleted. Ask for a new link.");
  const given = privilegesOfInvitation(roles, account);
  if (row.senderId && !(await grantorStillHolds(db, row.senderRules, given, row.senderId))) {
    throw voided("Whoever sent this link may no longer give what it gives. Ask for a new one.");
  }

  if (!(await readerStillHolds(db, token, given)))
    throw voided("Whoever passed this link on may no longer give what it gives. Ask for a new one.");
  const all = await loadServices(db);
  const services = row.serviceId
    ? all.filter(({ id, disabled }) => id === row.serviceId && !disabled)
    : await servicesToChoose(db, all, privilegesOfLink(roles, account));
  if (services.length === 0) throw voided("The service that this link is for is switched off.");
  const isPassed = (service: LoginService): boolean =>
    account?.memberships.some((membership) => canPass(ctx, service, membership)) ?? false;
  if (row.isFurtherStep && services.some(isPassed))
    throw voided("This link has been used, and its account is set up. Sign in.");
  return {
    row,
    byMail: row.mailedTokenHash === tokenHash && !token.reader,
    account,
    sender: row.sender?.name ?? null,
    roles,
    services,
  };
}

export async function describeInvitation(ctx: Context, token: string): Promise<InvitationOffer> {
  const { row, account, sender, roles, services } = await requireValidInvitation(
    ctx.db.read,
    ctx,
    readLinkToken(ctx, token),
  );
  return {
    setup: row.source === "setup",
    account: row.accountName,
    displayName: account?.displayName ?? row.displayName,
    existingAccount: account !== null,
    email: row.email,
    roles: namesOf(roles),
    services: services.map((service) => service.name),
    sender,
    expiresAt: row.expiresAt.toISOString(),
  };
}
