import type { Context } from "@/lib/core/context";
import { requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { pickCredential } from "../accounts/account-credentials";
import { requireAccount } from "../accounts/find-accounts";
import { emit } from "../events";

export function renameOwnKey(ctx: Context, keyId: string, name: string): Promise<void> {
  const { account } = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const key = pickCredential(await requireAccount(tx, account), keyId);
    const { count } = await tx.credential.updateMany({ where: { id: key.id }, data: { name } });
    if (count === 0) throw new KeysteadError("not_found", "Only a passkey or security key can be renamed.");
    if (name !== key.name) await emit(tx, ctx, "key.renamed", account, { from: key.name, to: name });
  });
}
