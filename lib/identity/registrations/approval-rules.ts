import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { AccountRow } from "../accounts/account-permissions";
import { isBarred, refuseTokensOwn, requireAllOfAccount } from "../accounts/account-permissions";
import { blockedName, requireRoomForKey } from "../accounts/create-account";
import { findAccount } from "../accounts/find-accounts";

/** What is known of the name that a request asks for. */
export interface Namesake {
  account: AccountRow | null;
  isBlocked: boolean;
}

export async function findNamesake(db: Reader, row: Rows.Registration): Promise<Namesake> {
  const isBlocked = (await db.blockedName.count({ where: { nameKey: row.nameKey } })) > 0;
  return { account: await findAccount(db, row.accountName), isBlocked };
}

/** A recovery rests on the account's verified address and on its membership, so it falls with either. */
function requireRecoveryStands(row: Rows.Registration, account: AccountRow): void {
  const reason =
    (isBarred(account) && "is disabled or blocked") ||
    ((account.email !== row.email || !account.emailVerified) &&
      `no longer has ${row.email} as its verified address`) ||
    (!account.memberships.some(({ serviceId }) => serviceId === row.serviceId) && "has left this service");
  if (reason)
    throw new KeysteadError("registration_closed", `"${account.name}" ${reason}. Reject this request.`);
}

/** Throws unless the caller could approve this request with some roles. The list also calls it, to hide a button that would fail. */
export function requireApprovable(
  ctx: Context,
  row: Rows.Registration,
  { account, isBlocked }: Namesake,
): void {
  if (!account) {
    if (isBlocked) throw blockedName(row.accountName);
    return;
  }
  if (account.id !== row.accountId) {
    throw new KeysteadError(
      "name_taken",
      `The account "${account.name}" exists, and this request did not come from it. Reject it; if its owner needs a new passkey or security key, invite them.`,
    );
  }
  requireAllOfAccount(ctx, account, "Approving a sign-in for");
  refuseTokensOwn(ctx, account);
  // A recovery has room only after its lost key is gone, so the approval itself checks that.
  if (row.recovery) requireRecoveryStands(row, account);
  else requireRoomForKey(account, row.serviceId);
}
