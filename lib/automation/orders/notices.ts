import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { Audience, Notice } from "@/lib/notifications";
import { announce, defineMailTemplate, fillTemplate } from "@/lib/notifications";
import type { events } from "./events";

export const failedOrderMail = defineMailTemplate({
  key: "order-failed",
  group: "Machines",
  label: "Failed order",
  description: "Goes out when a workflow or a deployment fails with nobody watching.",
  variables: {
    KIND: { description: '"workflow" or "deployment"', sample: "deployment" },
    NAME: { description: "Its name", sample: "www" },
    ERROR: { description: "Why it failed", sample: "The reload command ended with exit code 1." },
    ORDER_LINK: { description: "Opens the order, after sign-in", sample: "/orders", required: true },
  },
  subject: `The \${KIND} \${NAME} has failed`,
  body: `# The \${KIND} \${NAME} has failed

\${ERROR}

[Open the order](\${ORDER_LINK})

The order shows each step's log, and can be resumed there.
`,
});

/** `notify` is null for an order that a person started and is watching. A cancelled order is no news either. */
function failureNotices(ctx: Context, order: Rows.Order): Notice[] {
  if (order.notify === null || order.cancel !== null) return [];
  const content = fillTemplate(failedOrderMail, {
    KIND: order.kind,
    NAME: order.name,
    ERROR: order.error ?? "",
    ORDER_LINK: `${ctx.config.url}/orders/${order.id}`,
  });
  const to: Audience = { typed: order.notify, otherwise: "automation:orders:run" };
  return [{ purpose: "order", to, options: { priority: "high" }, content }];
}

export const notices = announce<typeof events>({
  "order.failed": (_db, ctx, { facts }) => failureNotices(ctx, facts),
});
