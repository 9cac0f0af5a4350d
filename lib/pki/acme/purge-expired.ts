import { after, DAY } from "@/lib/core/clock";
import type { Transaction } from "@/lib/core/database/database";

/** Deletes what an ACME client can store without proving a name. */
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
