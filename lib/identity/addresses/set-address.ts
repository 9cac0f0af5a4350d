import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { voidLinks } from "../account-links/account-links";
import { searchTextOf } from "../accounts/search-text";

/** Stores another address, unverified. `by` is the name of the account that chose it. */
export async function setAddress(
  tx: Transaction,
  ctx: Context,
  account: Rows.Account,
  email: string | null,
  by: string | null,
): Promise<void> {
  if (email === account.email) return;
  await voidLinks(tx, account.id);
  await tx.account.update({
    where: { id: account.id },
    data: {
      email,
      search: searchTextOf({ ...account, email }),
      emailChangedAt: ctx.clock.now(),
      emailChangedBy: by,
      ...unverified,
    },
  });
}

const unverified = { emailVerified: false, emailVerifiedAt: null, emailMarkedBy: null };

/** `markedBy` is null if the owner has opened a link that was mailed to the address. */
export async function setVerified(
  tx: Transaction,
  ctx: Context,
  accountId: string,
  markedBy: string | null,
): Promise<void> {
  const data = { emailVerified: true, emailVerifiedAt: ctx.clock.now(), emailMarkedBy: markedBy };
  await tx.account.update({ where: { id: accountId }, data });
}

export async function setUnverified(tx: Transaction, accountId: string): Promise<void> {
  await voidLinks(tx, accountId, "lost-key");
  await tx.account.update({ where: { id: accountId }, data: unverified });
}
