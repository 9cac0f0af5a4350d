import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { requireFreshSignIn } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import type { LinkToken } from "@/lib/notifications";
import { asciiDomain, domainOf } from "@/lib/notifications";
import { type AccountRow, isBarred } from "../accounts/account-permissions";
import { requireRoomForKey } from "../accounts/create-account";
import { findAccount } from "../accounts/find-accounts";
import { requireValidInvitation, type ValidInvitation } from "../invitations/valid-invitation";
import { ownerAtNextStep } from "../login/owner-at-next-step";
import { requireValidLostKeyLink } from "../lost-key/valid-lost-key-link";
import { traitsOf } from "../methods/traits-by-type";
import type { LoginService } from "../services/find-services";
import { canPass } from "../sign-in/sign-in-status";
import type { Browser } from "../tickets";

export interface Applicant {
  name: string;
  email: string | null;
  invitationToken: LinkToken | null;
  /** The token of a "Lost your key?" link. */
  recoveryToken?: LinkToken | null;
}

/** Why someone may register a credential. `account` is set only for someone who has shown a right to it. */
export type Admission = { name: string; email: string | null } & (
  | { way: "invitation"; account: AccountRow | null; invitation: ValidInvitation }
  | { way: "own-key"; account: AccountRow }
  /** `byMail` is false for a link that was read in the outbox. */
  | { way: "recovery"; account: AccountRow; link: Rows.AccountLink; byMail: boolean }
  | { way: "request"; account: AccountRow | null }
);

async function admitInvited(
  db: Reader,
  invitation: ValidInvitation,
  service: LoginService,
  applicant: Applicant,
): Promise<Admission> {
  const { row, account } = invitation;
  if (!invitation.services.some(({ id }) => id === service.id)) {
    throw fieldError("service", `This invitation is not for "${service.name}".`, "invitation_invalid");
  }
  if (row.nameKey !== null && row.nameKey !== nameKey(applicant.name)) {
    throw fieldError(
      "account",
      `This invitation is for the account "${row.accountName}".`,
      "invitation_invalid",
    );
  }
  if (row.nameKey === null && (await findAccount(db, applicant.name))) {
    throw fieldError("account", "An account has this name. Choose another.", "name_taken");
  }
  const name = row.accountName ?? applicant.name;
  return { way: "invitation", invitation, account, name, email: row.email ?? applicant.email };
}

/** It works also where self-registration is off, since the account is a member already. */
async function admitRecovery(
  db: Reader,
  ctx: Context,
  service: LoginService,
  token: LinkToken,
): Promise<Admission> {
  const { account, services, ...link } = await requireValidLostKeyLink(db, ctx, token);
  if (!services.some(({ id }) => id === service.id))
    throw fieldError("service", `This link is not for "${service.name}".`, "link_invalid");
  return { way: "recovery", account, link, byMail: !token.reader, name: account.name, email: link.email };
}

export function admitRequest(
  service: LoginService,
  account: AccountRow | null,
  applicant: Applicant,
): Admission {
  const { enabled, domains } = service.selfRegistration;
  if (!enabled) {
    throw new KeysteadError(
      "self_registration_off",
      `"${service.name}" takes new sign-ins by invitation only.`,
    );
  }
  const email = account?.email ?? applicant.email;
  // An approver has nothing else to go by, unless a login, a directory or a provider vouches for the person.
  if (!email && !account && !traitsOf(service).isExternal)
    throw fieldError("email", "Enter your mail address.");
  if (domains.length > 0 && !domains.some((domain) => asciiDomain(domain) === domainOf(email ?? ""))) {
    throw fieldError("email", `Use an address at ${domains.join(" or ")}.`, "mail_domain_not_allowed");
  }
  return { way: "request", account, name: account?.name ?? applicant.name, email };
}

async function admitUninvited(
  db: Reader,
  ctx: Context,
  browser: Browser,
  service: LoginService,
  applicant: Applicant,
): Promise<Admission> {
  const { session } = ctx.actor;
  const isNamed = (name: string): boolean => nameKey(name) === nameKey(applicant.name);
  // For a stranger the name is not even looked up, so no answer can depend on whether it exists.
  const account = session && isNamed(session.account) ? await findAccount(db, applicant.name) : null;
  if (!account || account.id !== session?.accountId || isBarred(account)) {
    const owner = await ownerAtNextStep(db, ctx, browser, service);
    if (!owner || !isNamed(owner.name)) return admitRequest(service, null, applicant);
    // Otherwise a stolen first factor would be enough to ask for a second.
    if (!owner.memberships.some((membership) => canPass(ctx, service, membership)))
      return admitRequest(service, owner, applicant);
    const message = `You have a sign-in for "${service.name}" already. If it is lost, use "Lost your key?" or ask for an invitation.`;
    throw new KeysteadError("key_already_registered", message);
  }
  requireFreshSignIn(ctx);
  const passedHere = await db.sessionStep.count({
    where: { sessionId: session.id, membership: { serviceId: service.id } },
  });
  if (passedHere === 0) return admitRequest(service, account, applicant);
  return { way: "own-key", account, name: account.name, email: account.email };
}

/** Runs before the prompt, so that no key is made in vain, and again with the write that stores the key. */
export async function admit(
  db: Reader,
  ctx: Context,
  browser: Browser,
  service: LoginService,
  applicant: Applicant,
): Promise<Admission> {
  const { invitationToken, recoveryToken } = applicant;
  // Its approver can remove the lost key, and so make room for the new one.
  if (recoveryToken) return admitRecovery(db, ctx, service, recoveryToken);
  const admission = invitationToken
    ? await admitInvited(db, await requireValidInvitation(db, ctx, invitationToken), service, applicant)
    : await admitUninvited(db, ctx, browser, service, applicant);
  requireRoomForKey(admission.account, service.id);
  return admission;
}
