import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newToken } from "@/lib/core/tokens";
import type { AccountRow } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { createAccount, joinService, setAddress } from "../accounts/create-account";
import { assignCredential } from "../credentials/store-credential";
import { emit } from "../events";
import { requireGrantable } from "../privileges/privileges";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { refuseRolesIfMapped } from "../roles/group-roles";
import { loadServices, mailSettingsOf, pickService } from "../services/find-services";
import { credentialObstacle, keyObstacle } from "../sign-in/obstacles";
import { previewSignIn } from "../sign-in/preview-sign-in";
import type { SignInPreview } from "../sign-in/schema";
import { findNamesake, requireApprovable } from "./approval-rules";
import { getRegistration, type RegistrationRow, requireRegistration } from "./find-registrations";
import type { Approval, Registration } from "./schema";
import { requireOpen } from "./status";

async function accountFor(tx: Transaction, ctx: Context, row: RegistrationRow): Promise<AccountRow> {
  const { accountName: name, email, emailVerified } = row;
  const namesake = await findNamesake(tx, row);
  requireApprovable(ctx, row, namesake);
  const existing = namesake.account;
  if (!existing) return createAccount(tx, ctx, { name, email, emailVerified });
  if (emailVerified && (existing.email ?? email) === email) await setAddress(tx, existing, email, true);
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

export function approveRegistration(ctx: Context, id: string, approval: Approval): Promise<Registration> {
  return ctx.db.write(async (tx) => {
    const row = await requireRegistration(tx, id);
    requireOpen(ctx, row);
    const isOverride = row.status === "unconfirmed" && mailSettingsOf(row.service).confirmation.enabled;
    if (isOverride && !approval.withoutConfirmation) {
      const message = `${row.email} is not confirmed yet. Wait, or approve explicitly without confirmation.`;
      throw fieldError("withoutConfirmation", message, "address_unconfirmed");
    }
    const roles = await rolesNamed(tx, approval.roles);
    requireGrantable(ctx, roles);

    const account = await accountFor(tx, ctx, row);
    await moveCredentialToAccount(tx, ctx, row, account, roles);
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
    const details = { service: row.service.name, roles: namesOf(roles) };
    await emit(tx, ctx, "registration.approved", account.name, details, { registration: row, credential });
    return getRegistration(ctx, id, tx);
  });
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
