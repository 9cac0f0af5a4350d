import type { Context } from "@/lib/core/context";
import { type ListQuery, newestFirst, type Page, toPage } from "@/lib/core/paging";
import { requireAuthority } from "@/lib/pki/authorities";
import type { AcmeAccountView } from "./schema";

export async function listAcmeAccounts(
  ctx: Context,
  name: string,
  query: ListQuery,
): Promise<Page<AcmeAccountView>> {
  const { id: authorityId } = await requireAuthority(ctx.db.read, name);
  return toPage(
    await ctx.db.read.acmeAccount.findMany(newestFirst(query, { authorityId })),
    query,
    ({ id }) => id,
    ({ id, contact, binding, status, createdAt, lastOrderAt }) => ({
      id,
      contact: JSON.parse(contact),
      binding,
      status,
      createdAt: createdAt.toISOString(),
      lastOrderAt: lastOrderAt?.toISOString() ?? null,
    }),
  );
}
