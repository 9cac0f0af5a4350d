import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { resumeOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { emit } from "../../events";
import { requireSendingConnection } from "../connections/find-connections";
import { requireMail } from "./read-outbox";

export function retryMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    if (!mail.sealedMessage) throw new KeysteadError("mail_erased", "This mail has already been sent.");
    await requireSendingConnection(tx, mail.connection);
    await resumeOutboxJobs(tx, ctx, { id });
    await emit(tx, ctx, "mail.retried", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}
