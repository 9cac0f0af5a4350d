import { after, DAY } from "@/lib/core/clock";
import type { Transaction } from "@/lib/core/database/database";

const RETENTION = 90 * DAY;

export async function purgeOldOrders(tx: Transaction, now: Date): Promise<void> {
  await tx.order.deleteMany({ where: { endedAt: { lt: after(now, -RETENTION) } } });
}
