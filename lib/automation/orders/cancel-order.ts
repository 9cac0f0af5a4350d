import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "./events";
import { toOrderSummary } from "./find-orders";
import type { OrderSummary } from "./schema";
import { activeStates, requireOrder } from "./stored-order";

export const CANCELLED = "The order was cancelled.";

/** The node that runs the order notices the cancellation within a second. */
export async function cancelOrder(ctx: Context, id: string, force: boolean): Promise<OrderSummary> {
  await ctx.db.write(async (tx) => {
    const order = await requireOrder(tx, id);
    if (!activeStates.includes(order.state))
      throw new KeysteadError("order_state", `The order has already ${order.state}.`);
    const cancel = force || order.cancel === "force" ? "force" : "gently";
    if (cancel === order.cancel) return;
    const unstarted = order.state === "queued" && {
      state: "failed",
      error: CANCELLED,
      endedAt: ctx.clock.now(),
    };
    await tx.order.update({ where: { id }, data: { cancel, ...unstarted } });
    await emit(tx, ctx, "order.cancelled", order.name, { id, force });
  });
  return toOrderSummary(await requireOrder(ctx.db.read, id));
}
