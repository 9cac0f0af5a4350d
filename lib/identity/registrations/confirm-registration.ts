import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken } from "@/lib/core/tokens";
import { queueAdminNotice } from "../mails/registration-mails";
import { type RegistrationRow, withServiceAndKey } from "./find-registrations";
import type { Confirmation } from "./schema";
import { expiryFrom, requireOpen, statusOf } from "./status";

async function requireByToken(db: Reader, token: string): Promise<RegistrationRow> {
  const row = await db.registration.findUnique({
    where: { tokenHash: hashToken(token) },
    include: withServiceAndKey,
  });
  if (!row) throw new KeysteadError("not_found", "This link is incomplete, or a newer mail has replaced it.");
  return row;
}

function toConfirmation(ctx: Context, row: RegistrationRow): Confirmation {
  return {
    account: row.accountName,
    email: row.email,
    service: row.service.name,
    createdAt: row.createdAt.toISOString(),
    status: statusOf(ctx, row),
    alreadyConfirmed: row.emailVerified,
  };
}

export async function describeConfirmation(ctx: Context, token: string): Promise<Confirmation> {
  return toConfirmation(ctx, await requireByToken(ctx.db.read, token));
}

export function confirmRegistration(ctx: Context, token: string): Promise<Confirmation> {
  return ctx.db.write(async (tx) => {
    const row = await requireByToken(tx, token);
    if (row.emailVerified || row.status === "approved") return toConfirmation(ctx, row);
    requireOpen(ctx, row);
    const expiresAt = await expiryFrom(tx, ctx.clock.now());
    await tx.registration.update({
      where: { id: row.id },
      data: {
        status: "pending",
        emailVerified: true,
        expiresAt: expiresAt > row.expiresAt ? expiresAt : undefined,
      },
    });
    await audit(tx, ctx, "registration.confirmed", row.accountName, { email: row.email });
    await queueAdminNotice(tx, ctx, row);
    return { ...toConfirmation(ctx, row), status: "pending" };
  });
}

/** "This was not me": the owner of the address rejects a stranger's request. */
export function disownRegistration(ctx: Context, token: string): Promise<Confirmation> {
  return ctx.db.write(async (tx) => {
    const row = await requireByToken(tx, token);
    if (row.status === "rejected") return toConfirmation(ctx, row);
    requireOpen(ctx, row);
    const reason = "The owner of the mail address did not make this request.";
    await tx.registration.update({
      where: { id: row.id },
      data: { status: "rejected", reason, decidedAt: ctx.clock.now() },
    });
    await audit(tx, ctx, "registration.disowned", row.accountName, {
      email: row.email,
      requestedFrom: row.address,
    });
    return { ...toConfirmation(ctx, row), status: "rejected" };
  });
}
