import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import type { AccountRow } from "../accounts/account-permissions";
import { emit } from "../events";
import { allPrivileges, privilegesOfAccount, requirePrivileges } from "../privileges/privileges";
import { accountsWithAddress } from "./find-by-address";
import { setUnverified, setVerified } from "./set-address";

/**
 * Marks an address as verified, or takes that back. Applications trust `email_verified`, so in one that goes by the
 * address, a mark makes this account the same person as every other account with that address.
 */
export async function markAddress(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  verified: boolean,
): Promise<void> {
  const { id, name, email } = account;
  if (verified === account.emailVerified) return;
  if (!email) throw fieldError("emailVerified", "The account has no mail address to mark as verified.");
  if (!verified) {
    await setUnverified(tx, id);
    return emit(tx, ctx, "account.address_marked_unverified", name, { email });
  }
  if (id === (ctx.actor.session ?? ctx.actor.token)?.accountId)
    requireAllOf(ctx, [everything], "Marking your own address as verified");
  const holders = await accountsWithAddress(tx, email);
  requirePrivileges(
    ctx,
    allPrivileges(holders.map(privilegesOfAccount)),
    "Another account has this address, so marking it as verified",
  );
  await setVerified(tx, ctx, id, ctx.actor.name);
  await emit(tx, ctx, "account.address_marked_verified", name, { email });
}
