import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { type ListQuery, newestFirst, type Page, toPage } from "@/lib/core/paging";
import { requireAuthority } from "@/lib/pki/authorities";
import { emit } from "./events";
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

/** Its certificates stay valid. */
export function revokeAcmeAccount(ctx: Context, name: string, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const account = await tx.acmeAccount.findFirst({ where: { id, authorityId: authority.id } });
    if (!account) throw new KeysteadError("not_found", "There is no such ACME account.");
    if (account.status === "revoked") return;
    await tx.acmeAccount.update({ where: { id }, data: { status: "revoked" } });
    await emit(tx, ctx, "acme.account_revoked", authority.name, { id });
  });
}

/** What a stranger can store without proving a name goes away by itself. */
export async function purgeExpiredAcmeRows(tx: Transaction, now: Date): Promise<void> {
  // The margin is for a node whose clock is behind.
  await tx.acmeNonce.deleteMany({ where: { expiresAt: { lt: after(now, -DAY / 24) } } });
  await tx.acmeOrder.deleteMany({ where: { serial: null, expiresAt: { lt: after(now, -DAY) } } });
  await tx.acmeAccount.deleteMany({
    where: {
      binding: null,
      status: { not: "revoked" },
      orders: { none: {} },
      createdAt: { lt: after(now, -30 * DAY) },
    },
  });
}
