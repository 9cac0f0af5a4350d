import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { Audience, Notice, Wording } from "@/lib/notifications";
import { announce } from "@/lib/notifications";
import type { events } from "./events";

/** `notify` is null for an order that a person started and is watching. A cancelled order is no news either. */
function failureNotices(ctx: Context, order: Rows.Order): Notice[] {
  if (order.notify === null || order.cancel !== null) return [];
  const heading = `The ${order.kind} ${order.name} has failed`;
  const content: Wording = {
    subject: heading,
    heading,
    paragraphs: [[order.error ?? ""]],
    button: { label: "Open the order", link: `${ctx.config.url}/orders/${order.id}` },
    footnote: "The order shows each step's log, and can be resumed there.",
  };
  const to: Audience = { typed: order.notify, otherwise: "automation:orders:run" };
  return [{ purpose: "order", to, options: { priority: "high" }, content }];
}

export const notices = announce<typeof events>({
  "order.failed": (_db, ctx, { facts }) => failureNotices(ctx, facts),
});
