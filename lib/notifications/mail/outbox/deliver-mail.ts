import type { OutboxHandler } from "@/lib/core/outbox/outbox-jobs";
import { composeBranded } from "../compose-branded";
import { requireSendingConnection } from "../connections/find-connections";
import { openMessage } from "../message";
import { sendOverSmtp } from "../smtp";

export const deliverMail: OutboxHandler = {
  async run(ctx, id) {
    const mail = await ctx.db.read.mail.findUnique({ where: { id } });
    if (!mail?.sealedMessage) return {};
    const connection = await requireSendingConnection(ctx.db.read, mail.connection);
    const composed = await composeBranded(ctx.db.read, connection, openMessage(ctx, id, mail.sealedMessage));
    const { refused } = await sendOverSmtp(ctx, connection, composed);
    return refused.length > 0 ? { remark: `The server refused ${refused.join(", ")}.` } : {};
  },

  async finish(tx, id) {
    await tx.mail.update({ where: { id }, data: { sealedMessage: null } });
  },
};
