import type { Context } from "@/lib/core/context";
import { deleteCredential } from "./account-credentials";
import { changeAccount } from "./change-account";

export function removeKey(ctx: Context, name: string, keyId: string): Promise<void> {
  return changeAccount(ctx, name, (tx, account) => deleteCredential(tx, ctx, account, keyId));
}
