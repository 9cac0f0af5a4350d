import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { nameKey } from "@/lib/core/text";
import { addBlock } from "../blocklist/blocklist";
import { emit } from "../events";
import { typesWith } from "../methods/traits-by-type";
import type { AccountRow } from "./account-permissions";
import { changeAccount } from "./change-account";
import { findAccount } from "./find-accounts";
import { accountNameSchema } from "./schema";

/**
 * A block outlasts its account. After a rename, the person has another name in their directory or at their provider,
 * and would come back under that one.
 */
async function blockExternalNames(tx: Transaction, ctx: Context, account: AccountRow): Promise<void> {
  const identities = await tx.proof.findMany({
    where: { membership: { accountId: account.id }, service: { type: { in: typesWith("isExternal") } } },
  });
  for (const { label } of identities) {
    const { data: name } = accountNameSchema.safeParse(label);
    if (!name || (await findAccount(tx, name))) continue;
    if (await tx.blockedName.findUnique({ where: { nameKey: nameKey(name) } })) continue;
    await addBlock(tx, ctx, { name, reason: `Another name of ${account.name}` });
  }
}

export function deleteAccount(ctx: Context, name: string): Promise<void> {
  return changeAccount(ctx, name, async (tx, account) => {
    if (account.blocked) await blockExternalNames(tx, ctx, account);
    await tx.account.delete({ where: { id: account.id } });
    await emit(tx, ctx, "account.deleted", account.name, { email: account.email });
  });
}
