import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { changeAccount } from "./change-account";

export function deleteAccount(ctx: Context, name: string): Promise<void> {
  return changeAccount(ctx, name, async (tx, account) => {
    await tx.account.delete({ where: { id: account.id } });
    await emit(tx, ctx, "account.deleted", account.name, { email: account.email });
  });
}
