import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { whomToTell } from "@/lib/identity/accounts/account-permissions";
import { queueMail } from "@/lib/notifications/mail/outbox/queue-mail";
import { inHouseStyle } from "@/lib/notifications/mail/templates/house-style";
import { defaultMailOptions } from "@/lib/notifications/mail/templates/schema";
import { reference } from "@/lib/notifications/mail/templates/variables";

async function queueAlert(tx: Transaction, ctx: Context, order: Rows.Order, error: string): Promise<void> {
  const heading = `The ${order.kind} ${reference("NAME")} has failed`;
  const body = inHouseStyle({
    heading,
    paragraphs: [reference("ERROR")],
    button: { label: "Open the order", link: reference("LINK") },
    footnote: "The order shows each step's log, and can be resumed there.",
  });
  await queueMail(tx, ctx, {
    purpose: "order",
    options: { ...defaultMailOptions, priority: "high" },
    template: { subject: heading, body, cc: "", bcc: "" },
    to: await whomToTell(tx, order.notify ?? "", "automation:orders:run"),
    values: { NAME: order.name, ERROR: error, LINK: `${ctx.config.url}/orders/${order.id}` },
  });
}

/** `error` is masked already. A step that is still recorded as running has been cut off. */
export async function endOrder(
  tx: Transaction,
  ctx: Context,
  id: string,
  error: string | null,
): Promise<void> {
  const [state, endedAt] = [error === null ? "finished" : "failed", ctx.clock.now()];
  const shown = error?.slice(0, 2000).toWellFormed() ?? null;
  const order = await tx.order.update({
    where: { id },
    data: { state, error: shown, endedAt, lease: null, leaseUntil: null },
  });
  await audit(tx, ctx, `order.${state}`, order.name, { id });
  if (shown === null) return;
  await tx.orderStep.updateMany({
    where: { orderId: id, state: "running" },
    data: { state: "interrupted", endedAt },
  });
  if (order.notify !== null && order.cancel === null) await queueAlert(tx, ctx, order, shown);
}
