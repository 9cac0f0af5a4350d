import { after, DAY } from "@/lib/core/clock";
import type { Transaction } from "@/lib/core/database/database";
import { deleteOutboxJobs } from "@/lib/core/outbox/outbox-jobs";

const RETENTION = 30 * DAY;

export async function purgeOldMails(tx: Transaction, now: Date): Promise<void> {
  const createdAt = { lt: after(now, -RETENTION) };
  await deleteOutboxJobs(tx, { state: { not: "queued" }, mail: { createdAt } });
}
