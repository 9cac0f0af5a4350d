import { audit } from "@/lib/core/audit/audit";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { resumeOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { requireSendingConnection } from "../connections/find-connections";
import { requireMail } from "./read-outbox";

const RETENTION = 30 * DAY;

export function retryMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    if (!mail.sealedMessage) throw new KeysteadError("mail_erased", "This mail has already been sent.");
    await requireSendingConnection(tx, mail.connection);
    await resumeOutboxJobs(tx, ctx, { id });
    await audit(tx, ctx, "mail.retried", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}

export function deleteMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    await tx.followUp.delete({ where: { id } });
    await audit(tx, ctx, "mail.deleted", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}

export async function purgeOldMails(tx: Transaction, now: Date): Promise<void> {
  const createdAt = { lt: after(now, -RETENTION) };
  await tx.followUp.deleteMany({ where: { state: { not: "queued" }, mail: { createdAt } } });
}
