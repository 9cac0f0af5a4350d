import { type Context, requireSession } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { type ListQuery, newestFirst, type Page, toPage } from "@/lib/core/paging";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import { nameKey } from "@/lib/core/text";
import type { ApiToken, ApiTokenQuery } from "./schema";

export function scopesOf(row: Pick<Rows.ApiToken, "scopes">): Permission[] {
  return permissionSchema.array().parse(JSON.parse(row.scopes));
}

export function toApiToken(ctx: Context, row: Rows.ApiToken, account: string): ApiToken {
  return {
    id: row.id,
    account,
    name: row.name,
    scopes: scopesOf(row),
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt.toISOString(),
    expired: row.expiresAt <= ctx.clock.now(),
    lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
    lastAddress: row.lastAddress,
  };
}

export async function listApiTokens(ctx: Context, query: ApiTokenQuery): Promise<Page<ApiToken>> {
  const rows = await ctx.db.read.apiToken.findMany({
    ...newestFirst(query, { account: query.account ? { nameKey: nameKey(query.account) } : undefined }),
    include: { account: true },
  });
  return toPage(
    rows,
    query,
    (row) => row.id,
    (row) => toApiToken(ctx, row, row.account.name),
  );
}

export function listOwnApiTokens(ctx: Context, query: ListQuery): Promise<Page<ApiToken>> {
  return listApiTokens(ctx, { ...query, account: requireSession(ctx).account });
}
