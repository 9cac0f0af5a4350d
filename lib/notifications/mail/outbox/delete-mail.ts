import type { Context } from "@/lib/core/context";
import { deleteOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { emit } from "../../events";
import { requireMail } from "./read-outbox";

export function deleteMail(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const mail = await requireMail(tx, id);
    await deleteOutboxJobs(tx, { id });
    await emit(tx, ctx, "mail.deleted", mail.subject, { recipients: JSON.parse(mail.recipients) });
  });
}
