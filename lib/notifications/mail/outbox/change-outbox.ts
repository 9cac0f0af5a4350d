import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { deleteOutboxJobs, resumeOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { emit } from "../../events";
import { requireSendingConnection } from "../connections/find-connections";
import { requireMail } from "./read-outbox";

const RETENTION = 30 * DAY;

export function retryMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    if (!mail.sealedMessage) throw new KeysteadError("mail_erased", "This mail has already been sent.");
    await requireSendingConnection(tx, mail.connection);
    await resumeOutboxJobs(tx, ctx, { id });
    await emit(tx, ctx, "mail.retried", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}

export function deleteMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    await deleteOutboxJobs(tx, { id });
    await emit(tx, ctx, "mail.deleted", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}

export async function purgeOldMails(tx: Transaction, now: Date): Promise<void> {
  const createdAt = { lt: after(now, -RETENTION) };
  await deleteOutboxJobs(tx, { state: { not: "queued" }, mail: { createdAt } });
}
