import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { nameKey } from "@/lib/core/text";
import { emit } from "../events";
import { searchTextOf } from "./search-text";

/** A name of nothing but spaces and invisible marks counts as none. */
export function tidyDisplayName(typed: string | null | undefined): string | null {
  return typed && nameKey(typed) !== "" ? typed : null;
}

export async function setDisplayName(
  tx: Transaction,
  ctx: Context,
  account: Rows.Account,
  typed: string | null,
): Promise<void> {
  const displayName = tidyDisplayName(typed);
  if (displayName === account.displayName) return;
  const search = searchTextOf({ ...account, displayName });
  await tx.account.update({ where: { id: account.id }, data: { displayName, search } });
  await emit(tx, ctx, "account.display_name_changed", account.name, {
    from: account.displayName,
    to: displayName,
  });
}
