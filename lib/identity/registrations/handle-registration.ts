// What an approver can do with a request besides approving it.

import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken, newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import type { TemplateName } from "../notices/default-templates";
import { mailSettingsOf } from "../services/find-services";
import { getRegistration, type RegistrationRow, requireRegistration } from "./find-registrations";
import type { Registration } from "./schema";
import { expiryFrom, requireOpen } from "./status";

function changeRegistration(
  ctx: Context,
  id: string,
  change: (tx: Transaction, row: RegistrationRow) => Promise<void>,
): Promise<Registration> {
  return ctx.db.write(async (tx) => {
    await change(tx, await requireRegistration(tx, id));
    return getRegistration(ctx, id, tx);
  });
}

export function rejectRegistration(ctx: Context, id: string, reason?: string | null): Promise<Registration> {
  return changeRegistration(ctx, id, async (tx, row) => {
    requireOpen(ctx, row);
    await tx.registration.update({
      where: { id },
      data: {
        status: "rejected",
        reason: reason || null,
        decidedAt: ctx.clock.now(),
        decidedBy: ctx.actor.name,
      },
    });
    await emit(tx, ctx, "registration.rejected", row.accountName, { service: row.service.name, reason });
  });
}

/** Takes a request out of sight for a while. Its time to expiry starts again when it returns. */
export function deferRegistration(ctx: Context, id: string, days: number): Promise<Registration> {
  return changeRegistration(ctx, id, async (tx, row) => {
    requireOpen(ctx, row);
    if (days === 0 && (row.deferredUntil ?? row.createdAt) <= ctx.clock.now()) return;
    const deferredUntil = after(ctx.clock.now(), days * DAY);
    await tx.registration.update({
      where: { id },
      data: { deferredUntil, expiresAt: await expiryFrom(tx, deferredUntil) },
    });
    await emit(tx, ctx, "registration.deferred", row.accountName, { days });
  });
}

async function replaceToken(tx: Transaction, ctx: Context, row: RegistrationRow): Promise<string> {
  const token = newToken();
  const expiresAt = await expiryFrom(tx, ctx.clock.now());
  await tx.registration.update({
    where: { id: row.id },
    data: { tokenHash: hashToken(token), expiresAt: expiresAt > row.expiresAt ? expiresAt : undefined },
  });
  return token;
}

const mailOfStatus: Record<string, TemplateName> = {
  unconfirmed: "confirmation",
  pending: "adminNotice",
  approved: "approved",
};

/** Sends the mail of the request's present state again. A new confirmation link replaces the old one. */
export function resendMail(ctx: Context, id: string): Promise<Registration> {
  return changeRegistration(ctx, id, async (tx, row) => {
    if (row.status !== "approved") requireOpen(ctx, row);
    const template = mailOfStatus[row.status];
    if (!template || !mailSettingsOf(row.service)[template].enabled) {
      throw new KeysteadError("registration_closed", `"${row.service.name}" has that mail switched off.`);
    }
    const token = template === "confirmation" ? await replaceToken(tx, ctx, row) : null;
    await emit(
      tx,
      ctx,
      "registration.mail_resent",
      row.accountName,
      { mail: template },
      { registration: row, token },
    );
  });
}

/** An approved request's key has moved to the account, and stays. */
export function deleteRegistration(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireRegistration(tx, id);
    await tx.registration.delete({ where: { id } });
    await emit(tx, ctx, "registration.deleted", row.accountName, {
      service: row.service.name,
      status: row.status,
    });
  });
}
