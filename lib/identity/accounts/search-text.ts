import type { Rows } from "@/lib/core/database/database";
import { searchText } from "@/lib/core/text";

/** The `search` column of an account. */
export function searchTextOf(account: Pick<Rows.Account, "name" | "displayName" | "email">): string {
  return searchText(account.name, account.displayName, account.email);
}
