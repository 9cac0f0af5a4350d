import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import type { AccountRow } from "./account-permissions";
import { requireAllOfAccount } from "./account-permissions";
import { withLockoutGuard } from "./administrators";
import { requireAccount } from "./find-accounts";

/** Runs a change if the caller holds all of the account's permissions, and if an administrator can still sign in. */
export function changeAccount<Result>(
  ctx: Context,
  name: string,
  change: (tx: Transaction, account: AccountRow) => Promise<Result>,
): Promise<Result> {
  return ctx.db.write(async (tx) => {
    const account = await requireAccount(tx, name);
    requireAllOfAccount(ctx, account, "Changing");
    return withLockoutGuard(tx, ctx, () => change(tx, account));
  });
}
