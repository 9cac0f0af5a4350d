// One-time links that are mailed for an existing account: to verify or change its address, and for a lost key.

import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken, newToken } from "@/lib/core/tokens";
import type { LinkToken } from "@/lib/notifications";
import { type AccountRow, isBarred, withMemberships } from "../accounts/account-permissions";
import { addressKey } from "../addresses/address-key";
import type { IssuedLink } from "../events";

type LinkPurpose = "address" | "lost-key";

/**
 * Limits count the links that have not expired. So if strangers use up an account's lost-key links, its owner has
 * working ones in their mailbox.
 */
const LIFETIME = DAY;

export type ValidLink = Rows.AccountLink & { account: AccountRow };

export async function issueLink(
  tx: Transaction,
  ctx: Context,
  purpose: LinkPurpose,
  accountId: string,
  email: string,
): Promise<IssuedLink> {
  const token = newToken();
  const createdAt = ctx.clock.now();
  const expiresAt = after(createdAt, LIFETIME);
  await tx.accountLink.create({
    data: {
      ...{ tokenHash: hashToken(token), purpose, accountId, email, emailKey: addressKey(email) },
      ...{ createdAt, expiresAt, spent: false },
    },
  });
  return { token, email, expiresAt };
}

/** How many were mailed within the last day, whether or not they still work. */
export function countLinks(
  db: Reader,
  ctx: Context,
  purpose: LinkPurpose,
  where: Pick<Prisma.AccountLinkWhereInput, "accountId" | "emailKey">,
): Promise<number> {
  return db.accountLink.count({ where: { ...where, purpose, expiresAt: { gt: ctx.clock.now() } } });
}

export function invalidLink(reason: string): KeysteadError {
  return new KeysteadError("link_invalid", reason);
}

export async function requireValidLink(
  db: Reader,
  ctx: Context,
  purpose: LinkPurpose,
  token: LinkToken,
): Promise<ValidLink> {
  const link = await db.accountLink.findUnique({
    where: { tokenHash: token.hash, purpose },
    include: { account: { include: withMemberships } },
  });
  if (!link || link.expiresAt <= ctx.clock.now())
    throw invalidLink("This link has expired, or it is incomplete. Ask for a new one.");
  if (link.spent || isBarred(link.account))
    throw invalidLink("This link has been used, or the account has changed since it was sent.");
  return link;
}

export async function spendLink(tx: Transaction, { tokenHash }: Rows.AccountLink): Promise<void> {
  await tx.accountLink.update({ where: { tokenHash }, data: { spent: true } });
}

/** Without a purpose, all of the account's links. */
export async function voidLinks(tx: Transaction, accountId: string, purpose?: LinkPurpose): Promise<void> {
  await tx.accountLink.updateMany({ where: { accountId, purpose }, data: { spent: true } });
}
