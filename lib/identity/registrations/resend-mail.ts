import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken, newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import type { TemplateName } from "../notices/default-templates";
import { mailSettingsOf } from "../services/find-services";
import { changeRegistration } from "./change-registration";
import type { RegistrationRow } from "./find-registrations";
import type { Registration } from "./schema";
import { expiryFrom, requireOpen } from "./status";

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
    // The mails of a recovery have no switch.
    if (!template || !(row.recovery || mailSettingsOf(row.service)[template].enabled)) {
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
