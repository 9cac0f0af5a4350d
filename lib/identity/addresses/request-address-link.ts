import { type Context, requireSession } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreshSignIn } from "@/lib/core/permissions/guards";
import { DEFAULT_CONNECTION, findSendingConnection } from "@/lib/notifications";
import { countLinks, issueLink, voidLinks } from "../account-links/account-links";
import { requireAllOfAccount } from "../accounts/account-permissions";
import { requireAccount } from "../accounts/find-accounts";
import { emit } from "../events";
import { addressKey } from "./address-key";
import type { PendingAddress } from "./schema";

// These keep a member from filling the database, or someone's mailbox.
const MAX_PER_ACCOUNT_PER_DAY = 10;
const MAX_PER_ADDRESS_PER_DAY = 5;

async function requireRoomForLink(db: Reader, ctx: Context, accountId: string, email: string): Promise<void> {
  const refuse = (whose: string): Error =>
    fieldError(
      "email",
      `Too many links were mailed ${whose} today. Use one of them, or try again tomorrow.`,
      "rate_limited",
    );
  if ((await countLinks(db, ctx, "address", { accountId })) >= MAX_PER_ACCOUNT_PER_DAY)
    throw refuse("for your account");
  if ((await countLinks(db, ctx, "address", { emailKey: addressKey(email) })) >= MAX_PER_ADDRESS_PER_DAY)
    throw refuse("to this address");
}

async function canSend(db: Reader): Promise<boolean> {
  return (await findSendingConnection(db, DEFAULT_CONNECTION)) !== null;
}

/** The address whose link the account's owner has yet to open. */
export async function findPendingAddress(
  db: Reader,
  ctx: Context,
  accountId: string,
): Promise<PendingAddress | null> {
  const link = await db.accountLink.findFirst({
    where: { accountId, purpose: "address", spent: false, expiresAt: { gt: ctx.clock.now() } },
    orderBy: { expiresAt: "desc" },
  });
  return link && { email: link.email, expiresAt: link.expiresAt.toISOString(), canSend: await canSend(db) };
}

/** Mails a link to the caller's present address or to a new one. The account does not change until it is confirmed. */
export function requestAddressLink(ctx: Context, email: string): Promise<PendingAddress> {
  const session = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const account = await requireAccount(tx, session.account);
    if (email !== account.email) {
      requireFreshSignIn(ctx);
      // The address gets the warnings and the lost-key links of every login, also of those with more permissions.
      requireAllOfAccount(ctx, account, "Changing the address of");
    }
    await requireRoomForLink(tx, ctx, account.id, email);
    // The earlier address may have been a typing error, and so a stranger's.
    if ((await findPendingAddress(tx, ctx, account.id))?.email !== email)
      await voidLinks(tx, account.id, "address");
    const link = await issueLink(tx, ctx, "address", account.id, email);
    await emit(tx, ctx, "account.address_link_sent", account.name, { email }, link);
    return { email, expiresAt: link.expiresAt.toISOString(), canSend: await canSend(tx) };
  });
}

export function withdrawAddressLink(ctx: Context): Promise<void> {
  const { account, accountId } = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const pending = await findPendingAddress(tx, ctx, accountId);
    if (!pending) return;
    await voidLinks(tx, accountId, "address");
    await emit(tx, ctx, "account.address_link_withdrawn", account, { email: pending.email });
  });
}
