import { after, HOUR } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { nameKey, searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import { type AccountRow, refuseTokensOwn, requireAllOfAccount } from "../accounts/account-permissions";
import { findAdministrators } from "../accounts/administrators";
import { refuseBlockedName } from "../accounts/create-account";
import { tidyDisplayName } from "../accounts/display-name";
import { findAccount } from "../accounts/find-accounts";
import { addressKey } from "../addresses/address-key";
import type { MailedInvitation } from "../events";
import { emit } from "../events";
import { recordGrantor } from "../privileges/grantor";
import type { RoleWithApplications } from "../privileges/privileges";
import { privilegesOfLink, requireGrantable } from "../privileges/privileges";
import { ADMIN_ROLE } from "../roles/built-in-roles";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { refuseRolesIfMapped } from "../roles/group-roles";
import { type LoginService, loadServices, pickService, requireEnabled } from "../services/find-services";
import { noServiceToChoose } from "../sign-in/obstacles";
import { previewSignIn } from "../sign-in/preview-sign-in";
import type { SignInPreview } from "../sign-in/schema";
import type { InvitationDraft, IssuedInvitation, NewInvitation } from "./schema";
import { servicesToChoose } from "./valid-invitation";

type Terms = Pick<Rows.Invitation, "source" | "accountName" | "accountId" | "serviceId" | "email"> & {
  displayName?: string | null;
};

function linkWith(ctx: Context, token: string): string {
  return `${ctx.config.url}/invite?token=${token}`;
}

async function issue(
  tx: Transaction,
  ctx: Context,
  terms: Terms,
  roles: Rows.Role[],
): Promise<IssuedInvitation> {
  const id = newId();
  const token = newToken();
  const createdAt = ctx.clock.now();
  const expiresAt = after(createdAt, (await readSettings(tx)).invitationHours * HOUR);
  await tx.invitation.create({
    data: {
      id,
      ...terms,
      tokenHash: hashToken(token),
      nameKey: terms.accountName && nameKey(terms.accountName),
      roleIds: JSON.stringify(roles.map((role) => role.id)),
      senderId: (ctx.actor.session ?? ctx.actor.token)?.accountId,
      apiTokenId: ctx.actor.token?.id,
      senderRules: recordGrantor(ctx),
      createdAt,
      expiresAt,
      search: searchText(terms.accountName, terms.displayName, terms.email),
    },
  });
  return { id, link: linkWith(ctx, token), expiresAt: expiresAt.toISOString() };
}

/** A mail gets a link of its own, so that following it proves the address. */
async function issueMailedLink(
  tx: Transaction,
  ctx: Context,
  { id, expiresAt }: IssuedInvitation,
  to: string | null,
): Promise<MailedInvitation> {
  if (!to) throw fieldError("email", "Enter the address to send the invitation to.");
  const token = newToken();
  await tx.invitation.update({ where: { id }, data: { mailedTokenHash: hashToken(token) } });
  return { to, link: linkWith(ctx, token), expiresAt: new Date(expiresAt) };
}

/** Where someone who lost their key gets their roles back. */
function homeService(services: LoginService[], account: AccountRow | null): LoginService | undefined {
  const hasRolesIn = ({ id }: LoginService): boolean =>
    account?.memberships.some(({ serviceId, roles }) => serviceId === id && roles.length > 0) ?? false;
  return services.find((service) => !service.disabled && !service.secondFactor && hasRolesIn(service));
}

interface Draft {
  existing: AccountRow | null;
  roles: RoleWithApplications[];
  services: LoginService[];
  service: LoginService | undefined;
}

/** Checks that the caller may send this invitation. */
async function draftInvitation(db: Reader, ctx: Context, input: InvitationDraft): Promise<Draft> {
  await refuseBlockedName(db, input.account);
  const roles = await rolesNamed(db, input.roles);
  requireGrantable(ctx, roles);
  const existing = await findAccount(db, input.account);
  if (existing && input.onlyNew)
    throw fieldError(
      "account",
      `The account "${existing.name}" exists. For another person, choose another name.`,
      "name_taken",
    );
  if (existing) requireAllOfAccount(ctx, existing, "Inviting to");
  if (existing) refuseTokensOwn(ctx, existing);
  if (existing?.disabled) throw fieldError("account", `"${existing.name}" is disabled. Enable it first.`);

  const services = await loadServices(db);
  const service = input.service
    ? requireEnabled(pickService(services, input.service))
    : homeService(services, existing);
  if (service) refuseRolesIfMapped(service, roles);
  return { existing, roles, services, service };
}

/** Where the invited person chooses the service, the answer is for the one that is offered first. */
export async function previewInvitation(ctx: Context, input: InvitationDraft): Promise<SignInPreview> {
  const { existing, roles, services, service } = await draftInvitation(ctx.db.read, ctx, input);
  const chosen =
    service ?? (await servicesToChoose(ctx.db.read, services, privilegesOfLink(roles, existing)))[0];
  return chosen
    ? previewSignIn(ctx, services, existing, chosen, roles, { isInvitation: true })
    : { obstacle: noServiceToChoose };
}

/** Both links would lead to one account, whichever of the two people came first. */
async function refuseInvitedNamesake(
  db: Reader,
  ctx: Context,
  { account, email }: NewInvitation,
): Promise<void> {
  const open = await db.invitation.findMany({
    where: { nameKey: nameKey(account), expiresAt: { gt: ctx.clock.now() } },
  });
  const other = email && open.find((row) => row.email && addressKey(row.email) !== addressKey(email));
  if (!other) return;
  const message = `"${other.accountName}" is invited already, at ${other.email}. Choose another name, or withdraw that invitation.`;
  throw fieldError("account", message, "in_use");
}

export async function inviteWithin(
  tx: Transaction,
  ctx: Context,
  input: NewInvitation,
): Promise<IssuedInvitation> {
  const { existing, roles, service } = await draftInvitation(tx, ctx, input);
  if (input.onlyNew) await refuseInvitedNamesake(tx, ctx, input);
  const account = existing?.name ?? input.account;
  const email = input.email ?? existing?.email ?? null;
  const source = ctx.actor.source === "host" ? "host" : "portal";
  const terms = {
    source,
    accountName: account,
    displayName: tidyDisplayName(input.displayName),
    accountId: existing?.id ?? null,
    serviceId: service?.id ?? null,
    email,
  };
  const invitation = await issue(tx, ctx, terms, roles);

  const mailed = input.send ? await issueMailedLink(tx, ctx, invitation, email) : null;
  const details = { service: service?.name, roles: namesOf(roles), email };
  await emit(tx, ctx, "invitation.created", account, details, mailed);
  return invitation;
}

export function createInvitation(ctx: Context, input: NewInvitation): Promise<IssuedInvitation> {
  return ctx.db.write((tx) => inviteWithin(tx, ctx, input));
}

/** The link that makes the first administrator; nothing once there is one. */
export function createSetupInvitation(ctx: Context): Promise<IssuedInvitation | undefined> {
  return ctx.db.write(async (tx) => {
    if ((await findAdministrators(tx)).length > 0) return undefined;
    const terms = { source: "setup", accountName: null, accountId: null, serviceId: null, email: null };
    return issue(tx, ctx, terms, await rolesNamed(tx, [ADMIN_ROLE]));
  });
}
