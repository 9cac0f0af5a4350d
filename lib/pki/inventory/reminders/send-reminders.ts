import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import { reachesAnyone } from "@/lib/notifications";
import { emit } from "../events";
import { held } from "../holders";
import { toCertificate } from "../stored-certificates";
import { findUsages } from "../usages";
import { audienceOf } from "./notices";
import { readReminders } from "./reminder-settings";
import { reminderValues } from "./values";

/** A certificate that expired longer ago than this was imported after its end, and gets no reminder. */
const STALE_AFTER = 7 * DAY;
const BATCH = 20;

/** Marks and queues in one transaction, so each reminder goes out once, whichever node runs this. */
async function sendBatch(tx: Transaction, ctx: Context): Promise<boolean> {
  const reminders = await readReminders(tx);
  if (!reminders.enabled) return false;
  if (!(await reachesAnyone(tx, ctx, audienceOf(reminders)))) return false;

  const now = ctx.clock.now();
  // Nearest first. If you import a certificate with 5 days left, you get one reminder, not three.
  for (const days of reminders.days.toSorted((a, b) => a - b)) {
    const due = await tx.certificate.findMany({
      where: {
        AND: held(ctx),
        notAfter: { gt: days === 0 ? after(now, -STALE_AFTER) : now, lte: after(now, days * DAY) },
        OR: [{ remindedDays: null }, { remindedDays: { gt: days } }],
      },
      take: BATCH,
    });
    const usagesOf = await findUsages(tx, ctx, due);
    for (const row of due) {
      const values = reminderValues(ctx, {
        ...summariseCertificate(toCertificate(row)),
        places: usagesOf(row).places,
      });
      await tx.certificate.update({ where: { sha256: row.sha256 }, data: { remindedDays: days } });
      await emit(
        tx,
        ctx,
        "certificate.reminded",
        values.CERTIFICATE_NAME,
        { sha256: row.sha256, days },
        { reminders, values },
      );
    }
    if (due.length === BATCH) return true;
  }
  return false;
}

export async function sendReminders(ctx: Context): Promise<void> {
  while (await ctx.db.write((tx) => sendBatch(tx, ctx)));
}
