import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { type AccountRow, requireAllOfAccount } from "../accounts/account-rules";
import { createAccount, joinService, requireRoomForKey, setAddress } from "../accounts/enrol";
import { findAccount } from "../accounts/find-accounts";
import { queueApproval } from "../mails/registration-mails";
import { namesOf, rolesNamed, rulesOfRoles } from "../roles/find-roles";
import { mailSettingsOf } from "../services/find-services";
import { getRegistration, type RegistrationRow, requireRegistration } from "./find-registrations";
import type { Approval, Registration } from "./schema";
import { requireOpen } from "./status";

async function accountFor(tx: Transaction, ctx: Context, row: RegistrationRow): Promise<AccountRow> {
  const { accountName: name, email, emailVerified } = row;
  const existing = await findAccount(tx, name);
  if (!existing) return createAccount(tx, ctx, { name, email, emailVerified });
  if (existing.id !== row.accountId) {
    throw new KeysteadError(
      "name_taken",
      `The account "${existing.name}" exists, and this request did not come from it. Reject it; if its owner needs a new key, invite them.`,
    );
  }
  requireAllOfAccount(ctx, existing, "Approving a key for");
  requireRoomForKey(existing, row.serviceId);
  if (emailVerified && (existing.email ?? email) === email) await setAddress(tx, existing, email, true);
  return existing;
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
    requireAllOf(ctx, [rulesOfRoles(roles)], "Granting these roles");

    const account = await accountFor(tx, ctx, row);
    const key = await tx.credential.findUniqueOrThrow({ where: { registrationId: id } });
    const membershipId = await joinService(tx, ctx, account, {
      serviceId: row.serviceId,
      userHandle: key.userHandle,
      roles,
    });
    await tx.credential.update({ where: { id: key.id }, data: { membershipId, registrationId: null } });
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
      await audit(tx, ctx, "registration.confirmation_overridden", account.name, { email: row.email });
    await audit(tx, ctx, "registration.approved", account.name, {
      service: row.service.name,
      roles: namesOf(roles),
    });
    await queueApproval(tx, ctx, row);
    return getRegistration(ctx, id, tx);
  });
}
