import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { LinkToken } from "@/lib/notifications";
import { readLinkToken } from "@/lib/notifications";
import { voidLinks } from "../account-links/account-links";
import { emit } from "../events";
import { readerStillHolds } from "../privileges/link-readers";
import { privilegesOfPermissions } from "../privileges/privileges";
import { type RegistrationRow, withServiceAndCredential } from "./find-registrations";
import type { Confirmation } from "./schema";
import { expiryFrom, requireOpen, statusOf } from "./status";

async function requireByToken(db: Reader, token: LinkToken): Promise<RegistrationRow> {
  const row = await db.registration.findUnique({
    where: { tokenHash: token.hash },
    include: withServiceAndCredential,
  });
  if (row && (await readerStillHolds(db, token, privilegesOfPermissions("identity:registrations:approve"))))
    return row;
  throw new KeysteadError("not_found", "This link is incomplete, or a newer mail has replaced it.");
}

/**
 * A link that was read in the portal moves the request on, but proves no address. The mailed one still can. That of a
 * recovery only cancels.
 */
function isSpent(row: RegistrationRow, token: LinkToken): boolean {
  return row.recovery || row.emailVerified || (token.reader !== undefined && row.status === "pending");
}

function toConfirmation(ctx: Context, row: RegistrationRow, token: LinkToken): Confirmation {
  return {
    account: row.accountName,
    email: row.email,
    service: row.service.name,
    createdAt: row.createdAt.toISOString(),
    status: statusOf(ctx, row),
    alreadyConfirmed: isSpent(row, token),
    verifies: !token.reader,
  };
}

export async function describeConfirmation(ctx: Context, text: string): Promise<Confirmation> {
  const token = readLinkToken(ctx, text);
  return toConfirmation(ctx, await requireByToken(ctx.db.read, token), token);
}

export function confirmRegistration(ctx: Context, text: string): Promise<Confirmation> {
  const token = readLinkToken(ctx, text);
  return ctx.db.write(async (tx) => {
    const row = await requireByToken(tx, token);
    if (isSpent(row, token) || row.status === "approved") return toConfirmation(ctx, row, token);
    requireOpen(ctx, row);
    const expiresAt = await expiryFrom(tx, ctx.clock.now());
    await tx.registration.update({
      where: { id: row.id },
      data: {
        status: "pending",
        emailVerified: !token.reader,
        expiresAt: expiresAt > row.expiresAt ? expiresAt : undefined,
      },
    });
    const details = { email: row.email, readInPortal: token.reader && true };
    const facts = row.status === "unconfirmed" ? { registration: row } : null;
    await emit(tx, ctx, "registration.confirmed", row.accountName, details, facts);
    return { ...toConfirmation(ctx, row, token), status: "pending" };
  });
}

/** Rejects a request on its owner's word, so no mail tells them of it. */
export async function disown(
  tx: Transaction,
  ctx: Context,
  row: Rows.Registration,
  reason: string,
): Promise<void> {
  requireOpen(ctx, row);
  await tx.registration.update({
    where: { id: row.id },
    data: { status: "rejected", reason, decidedAt: ctx.clock.now() },
  });
  // Whoever made the request may have more links from the same mailbox.
  if (row.recovery && row.accountId) await voidLinks(tx, row.accountId, "lost-key");
  await emit(tx, ctx, "registration.disowned", row.accountName, {
    email: row.email,
    requestedFrom: row.address,
  });
}

/** "This was not me": the owner of the address rejects a stranger's request. */
export function disownRegistration(ctx: Context, text: string): Promise<Confirmation> {
  const token = readLinkToken(ctx, text);
  return ctx.db.write(async (tx) => {
    const row = await requireByToken(tx, token);
    if (row.status === "rejected") return toConfirmation(ctx, row, token);
    await disown(tx, ctx, row, "The owner of the mail address did not make this request.");
    return { ...toConfirmation(ctx, row, token), status: "rejected" };
  });
}
