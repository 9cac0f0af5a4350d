import { trustsVariables } from "@/lib/automation/hosts";
import { own, resultsOf, resume } from "@/lib/automation/workflows";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { recordGrantor } from "@/lib/identity";
import { callerIfExporter } from "@/lib/pki/keystores";
import { deploymentOrders } from "./deployment-orders";
import { emit } from "./events";
import { toOrderSummary } from "./find-orders";
import type { OrderSummary, Resumption } from "./schema";
import { requireNoArguments } from "./start-order";
import { activeStates, grantorsOf, openOrder, requireIdle, requireOrder, sealProgress } from "./stored-order";
import { wakeRunner } from "./wake-runner";

export const CANCELLED = "The order was cancelled.";
const RETENTION = 90 * DAY;

/** The node that runs the order sees the wish within a second. */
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

export async function resumeOrder(ctx: Context, id: string, changes: Resumption): Promise<OrderSummary> {
  const names = Object.keys(changes.variables);
  const isParameterised = names.length > 0 || changes.position !== undefined;
  await ctx.db.write(async (tx) => {
    const order = await requireOrder(tx, id);
    if (order.state !== "failed")
      throw new KeysteadError(
        "order_state",
        `Only a failed order can be resumed; this one is ${order.state}.`,
      );
    if (!order.workflowId && !order.deploymentId)
      throw new KeysteadError("order_state", `The ${order.kind} "${order.name}" was deleted.`);
    if (order.deploymentId) {
      if (isParameterised)
        throw new KeysteadError("invalid_input", "A deployment's order is resumed as it is.");
      await requireIdle(tx, order.deploymentId);
      if (
        await tx.order.findFirst({
          where: { deploymentId: order.deploymentId, id: { gt: id } },
          select: { id: true },
        })
      )
        throw new KeysteadError(
          "order_state",
          "This deployment has run again since. Resume its newest order, or deploy anew.",
        );
    }
    const { workflow, progress } = openOrder(ctx, order);
    await requireNoArguments(
      tx,
      ctx,
      workflow,
      names.filter((name) => own(resultsOf(progress.thread), name) === undefined),
    );
    resume(
      workflow,
      progress,
      order.deploymentId
        ? { variables: {}, position: answerTo(ctx, deploymentOrders).restartOf(progress) }
        : changes,
    );
    const trusted = order.trusted && (!isParameterised || (await trustsVariables(tx, ctx)));
    const grantors = order.deploymentId
      ? callerIfExporter(ctx)
      : [...grantorsOf(order), ...(isParameterised ? [recordGrantor(ctx)] : [])];
    await tx.order.update({
      where: { id },
      data: {
        state: "queued",
        error: null,
        cancel: null,
        endedAt: null,
        trusted,
        grantors: JSON.stringify([...new Set(grantors)]),
        sealedProgress: sealProgress(ctx, order, progress),
      },
    });
    await emit(tx, ctx, "order.resumed", order.name, { id, position: changes.position, variables: names });
  });
  wakeRunner(ctx);
  return toOrderSummary(await requireOrder(ctx.db.read, id));
}

export async function purgeOldOrders(tx: Transaction, now: Date): Promise<void> {
  await tx.order.deleteMany({ where: { endedAt: { lt: after(now, -RETENTION) } } });
}
