import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { emit } from "./events";
import { activeStates } from "./stored-order";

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
  if (shown === null) return emit(tx, ctx, "order.finished", order.name, { id });
  await tx.orderStep.updateMany({
    where: { orderId: id, state: "running" },
    data: { state: "interrupted", endedAt },
  });
  await emit(tx, ctx, "order.failed", order.name, { id }, order);
}

/** Resolves to their number. */
export async function failActiveOrders(tx: Transaction, ctx: Context, error: string): Promise<number> {
  const orders = await tx.order.findMany({ where: { state: { in: activeStates } }, select: { id: true } });
  for (const { id } of orders) await endOrder(tx, ctx, id, error);
  return orders.length;
}
