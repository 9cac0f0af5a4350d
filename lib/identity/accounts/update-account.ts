import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { voidLinks } from "../account-links/account-links";
import { markAddress } from "../addresses/mark-address";
import { setAddress } from "../addresses/set-address";
import { emit } from "../events";
import { type AccountRow, withMemberships } from "./account-permissions";
import { changeAccount } from "./change-account";
import { setDisplayName } from "./display-name";
import { getAccount } from "./find-accounts";
import { renameAccount } from "./rename-account";
import type { Account, AccountChanges } from "./schema";

async function changeAddress(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  email: string | null,
): Promise<void> {
  if (email === account.email) return;
  await setAddress(tx, ctx, account, email, ctx.actor.name);
  await emit(tx, ctx, "account.address_changed", account.name, { from: account.email, to: email });
}

async function setDisabled(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  disabled: boolean,
): Promise<void> {
  if (disabled === account.disabled) return;
  await tx.account.update({ where: { id: account.id }, data: { disabled } });
  await tx.session.deleteMany({ where: { accountId: account.id } });
  await voidLinks(tx, account.id);
  await emit(tx, ctx, disabled ? "account.disabled" : "account.enabled", account.name);
}

export function updateAccount(ctx: Context, name: string, changes: AccountChanges): Promise<Account> {
  const { displayName, email, emailVerified, disabled } = changes;
  return changeAccount(ctx, name, async (tx, { id }) => {
    // Each change sees those before it: a mark is for the new address, and a new name is mailed there.
    const current = (): Promise<AccountRow> =>
      tx.account.findUniqueOrThrow({ where: { id }, include: withMemberships });
    if (displayName !== undefined) await setDisplayName(tx, ctx, await current(), displayName);
    if (email !== undefined) await changeAddress(tx, ctx, await current(), email);
    if (emailVerified !== undefined) await markAddress(tx, ctx, await current(), emailVerified);
    if (disabled !== undefined) await setDisabled(tx, ctx, await current(), disabled);
    if (changes.name !== undefined) await renameAccount(tx, ctx, await current(), changes.name);
    return getAccount(ctx, changes.name ?? name, tx);
  });
}
