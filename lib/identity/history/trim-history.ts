import type { Transaction } from "@/lib/core/database/database";
import { dayOf } from "./record-login";

/** Strangers cause failures, so these are bounded. They cannot push a successful login out. */
const MAX_FAILURES_KEPT = 100_000;

export async function trimHistory(tx: Transaction, now: Date, daysKept: number): Promise<void> {
  await tx.loginEvent.deleteMany({ where: { day: { lt: dayOf(now) - daysKept } } });
  const failed = { succeeded: false };
  const surplus = await tx.loginEvent.findFirst({
    where: failed,
    orderBy: { id: "desc" },
    skip: MAX_FAILURES_KEPT,
  });
  if (surplus) await tx.loginEvent.deleteMany({ where: { ...failed, id: { lte: surplus.id } } });
}
