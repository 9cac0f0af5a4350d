import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { changeAccount } from "./change-account";
import { setAddress } from "./create-account";
import { getAccount } from "./find-accounts";
import type { Account, AccountChanges } from "./schema";

export function updateAccount(
  ctx: Context,
  name: string,
  { disabled, email }: AccountChanges,
): Promise<Account> {
  return changeAccount(ctx, name, async (tx, account) => {
    if (email !== undefined && email !== account.email) {
      await setAddress(tx, account, email, false);
      await emit(tx, ctx, "account.address_changed", account.name, { from: account.email, to: email });
    }
    if (disabled !== undefined && disabled !== account.disabled) {
      await tx.account.update({ where: { id: account.id }, data: { disabled } });
      await tx.session.deleteMany({ where: { accountId: account.id } });
      await emit(tx, ctx, disabled ? "account.disabled" : "account.enabled", account.name);
    }
    return getAccount(ctx, name, tx);
  });
}
