import type { Reader } from "@/lib/core/database/database";
import { searchText } from "@/lib/core/text";
import { type AccountRow, withMemberships } from "../accounts/account-permissions";
import { addressKey, localPartOf } from "./address-key";

/** Addresses are not unique: a person may have several accounts, and a team may share a mailbox. */
export async function accountsWithAddress(db: Reader, address: string): Promise<AccountRow[]> {
  const candidates = await db.account.findMany({
    where: { search: { contains: ` ${searchText(localPartOf(address))}@` } },
    include: withMemberships,
    orderBy: { id: "asc" },
  });
  return candidates.filter(({ email }) => email !== null && addressKey(email) === addressKey(address));
}
