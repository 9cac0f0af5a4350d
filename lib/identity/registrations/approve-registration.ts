import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { newToken } from "@/lib/core/tokens";
import { voidLinks } from "../account-links/account-links";
import type { AccountRow } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { createAccount, joinService, requireRoomForKey } from "../accounts/create-account";
import { setAddress, setVerified } from "../addresses/set-address";
import { assignCredential } from "../credentials/store-credential";
import { emit } from "../events";
import { describeReplacement, pickLostKey, removeLostKey } from "../lost-key/remove-lost-key";
import type { ReplacementPreview } from "../lost-key/schema";
import { requireGrantable } from "../privileges/privileges";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { refuseRolesIfMapped } from "../roles/group-roles";
import { loadServices, mailSettingsOf, pickService } from "../services/find-services";
import { credentialObstacle, keyObstacle } from "../sign-in/obstacles";
import { previewSignIn } from "../sign-in/preview-sign-in";
import type { SignInPreview } from "../sign-in/schema";
import { findNamesake, requireApprovable } from "./approval-rules";
import { getRegistration, type RegistrationRow, requireRegistration } from "./find-registrations";
import type { Registration, SingleApproval } from "./schema";
import { requireOpen } from "./status";

async function accountFor(tx: Transaction, ctx: Context, row: RegistrationRow): Promise<AccountRow> {
  const { accountName: name, email, emailVerified } = row;
  const namesake = await findNamesake(tx, row);
  requireApprovable(ctx, row, namesake);
  const existing = namesake.account;
  if (!existing) return createAccount(tx, ctx, { name, email, emailVerified });
  // Without a link of its own, the request has only copied what the account said of its address at the time.
  const isConfirmed = emailVerified && row.tokenHash !== null && !row.recovery;
  if (isConfirmed && (existing.email ?? email) === email) {
    await setAddress(tx, ctx, existing, email, existing.name);
    await setVerified(tx, ctx, existing.id, null);
  }
  return existing;
}

/** Moves the request's credential to the account. */
async function moveCredentialToAccount(
  tx: Transaction,
  ctx: Context,
  { serviceId, credential, proof, ...row }: RegistrationRow,
  account: AccountRow,
  roles: Rows.Role[],
): Promise<void> {
  const service = pickService(await loadServices(tx), row.service.name);
  refuseRolesIfMapped(service, roles);
  const userHandle = credential?.userHandle ?? newToken();
  const membershipId = await joinService(tx, ctx, account, { serviceId, userHandle, roles });
  if (credential)
    await tx.credential.update({
      where: { id: credential.id },
      data: { membershipId, registrationId: null },
    });
  if (proof) await withLockoutGuard(tx, ctx, () => assignCredential(tx, service, proof.id, membershipId));
}

/** `account` is as it was before the new credential joined it. */
async function settleRecovery(
  tx: Transaction,
  ctx: Context,
  { serviceId, service }: RegistrationRow,
  account: AccountRow,
  { removeKey, revokeTokens }: SingleApproval,
): Promise<void> {
  await voidLinks(tx, account.id, "lost-key");
  if (removeKey === undefined) return requireRoomForKey(account, serviceId);
  const key = pickLostKey(account, removeKey);
  if (key.serviceId !== serviceId)
    throw fieldError("removeKey", `"${key.name}" is not in "${service.name}". Remove it on the account.`);
  await withLockoutGuard(tx, ctx, () => removeLostKey(tx, ctx, account, key, revokeTokens));
}

export function approveRegistration(
  ctx: Context,
  id: string,
  approval: SingleApproval,
): Promise<Registration> {
  return ctx.db.write(async (tx) => {
    const row = await requireRegistration(tx, id);
    requireOpen(ctx, row);
    const isOverride = row.status === "unconfirmed" && mailSettingsOf(row.service).confirmation.enabled;
    if (isOverride && !approval.withoutConfirmation) {
      const message = `${row.email} is not confirmed yet. Wait, or approve explicitly without confirmation.`;
      throw fieldError("withoutConfirmation", message, "address_unconfirmed");
    }
    if (!approval.roles && !row.recovery)
      throw fieldError("roles", "Give a list of roles, which may be empty.");
    if (approval.removeKey !== undefined && !row.recovery)
      throw fieldError("removeKey", "Only the approval of a recovery removes a passkey or security key.");
    const roles = await rolesNamed(tx, approval.roles ?? []);
    requireGrantable(ctx, roles);

    const account = await accountFor(tx, ctx, row);
    await moveCredentialToAccount(tx, ctx, row, account, roles);
    if (row.recovery) await settleRecovery(tx, ctx, row, account, approval);
    await tx.registration.update({
      where: { id },
      data: {
        status: "approved",
        accountId: account.id,
        decidedAt: ctx.clock.now(),
        decidedBy: ctx.actor.name,
      },
    });
    if (isOverride)
      await emit(tx, ctx, "registration.confirmation_overridden", account.name, { email: row.email });
    const name = row.credential?.name ?? row.proof?.label ?? "";
    const credential = row.accountId ? { account, serviceId: row.serviceId, name } : null;
    const details = { service: row.service.name, roles: namesOf(roles), recovery: row.recovery || undefined };
    await emit(tx, ctx, "registration.approved", account.name, details, { registration: row, credential });
    return getRegistration(ctx, id, tx);
  });
}

/** What the approver of a recovery should know of the account. */
export async function previewRecovery(ctx: Context, id: string): Promise<ReplacementPreview> {
  const { read } = ctx.db;
  const row = await requireRegistration(read, id);
  const namesake = await findNamesake(read, row);
  if (!row.recovery || !namesake.account)
    throw new KeysteadError("not_found", "This is not a recovery request.");
  requireOpen(ctx, row);
  requireApprovable(ctx, row, namesake);
  return describeReplacement(read, ctx, namesake.account, row.serviceId);
}

export async function previewApproval(ctx: Context, id: string, roleNames: string[]): Promise<SignInPreview> {
  const { read } = ctx.db;
  const row = await requireRegistration(read, id);
  requireOpen(ctx, row);
  const namesake = await findNamesake(read, row);
  requireApprovable(ctx, row, namesake);
  const services = await loadServices(read);
  const service = pickService(services, row.service.name);
  const unfit = row.credential
    ? keyObstacle(ctx.config, service, row.credential)
    : row.proof && credentialObstacle(service, row.proof);
  return unfit
    ? { obstacle: unfit }
    : previewSignIn(ctx, services, namesake.account, service, await rolesNamed(read, roleNames));
}
