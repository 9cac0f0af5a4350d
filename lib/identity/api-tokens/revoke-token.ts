import { type Context, requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requireAllOfAccount, withMemberships } from "../accounts/account-permissions";
import { emit } from "../events";

function revoke(ctx: Context, where: { id: string; accountId?: string }): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await tx.apiToken.findFirst({ where, include: { account: { include: withMemberships } } });
    if (!row) throw new KeysteadError("not_found", "There is no such API token. It may have been revoked.");
    if (!where.accountId) requireAllOfAccount(ctx, row.account, "Revoking a token of");
    await tx.apiToken.delete({ where: { id: row.id } });
    await emit(tx, ctx, "api-token.revoked", row.account.name, { name: row.name });
  });
}

export function revokeApiToken(ctx: Context, id: string): Promise<void> {
  return revoke(ctx, { id });
}

export function revokeOwnApiToken(ctx: Context, id: string): Promise<void> {
  return revoke(ctx, { id, accountId: requireSession(ctx).accountId });
}
