import type { Progress, Workflow } from "@/lib/automation/workflows";
import { openSource, readWorkflow } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { deploymentOrders } from "./deployment-orders";

export const activeStates = ["queued", "running"];

export async function requireOrder(db: Reader, id: string): Promise<Rows.Order> {
  const order = await db.order.findUnique({ where: { id } });
  if (!order) throw new KeysteadError("not_found", "There is no such order.");
  return order;
}

/** Everyone whose right to export keys the order relies on. */
export function grantorsOf(order: Rows.Order): (string | null)[] {
  return JSON.parse(order.grantors);
}

export function sealProgress(
  ctx: Context,
  { id, kind }: Pick<Rows.Order, "id" | "kind">,
  progress: Progress,
): Uint8Array<ArrayBuffer> {
  const stored = kind === "deployment" ? answerTo(ctx, deploymentOrders).toStore(progress) : progress;
  return ctx.sealer.seal(`Order.sealedProgress:${id}`, JSON.stringify(stored));
}

export function openOrder(
  ctx: Context,
  { id, sealedSource, sealedProgress }: Rows.Order,
): { workflow: Workflow; progress: Progress } {
  const stored: Progress = JSON.parse(
    ctx.sealer.open(`Order.sealedProgress:${id}`, sealedProgress).toString(),
  );
  if (sealedSource)
    return { workflow: readWorkflow(openSource(ctx, "Order", { id, sealedSource })), progress: stored };
  const { workflow, fromStore } = answerTo(ctx, deploymentOrders);
  return { workflow, progress: fromStore(stored) };
}

/** Two orders of one deployment would replace each other's files. */
export async function requireIdle(db: Reader, deploymentId: string): Promise<void> {
  if (
    await db.order.findFirst({ where: { deploymentId, state: { in: activeStates } }, select: { id: true } })
  )
    throw new KeysteadError(
      "order_state",
      "An order of this deployment is under way. Wait for it, or cancel it.",
    );
}
