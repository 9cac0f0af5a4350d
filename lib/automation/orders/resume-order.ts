import { trustsVariables } from "@/lib/automation/hosts";
import { own, resultsOf, resume } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { recordGrantor } from "@/lib/identity";
import { callerIfExporter } from "@/lib/pki/keystores";
import { deploymentOrders } from "./deployment-orders";
import { emit } from "./events";
import { toOrderSummary } from "./find-orders";
import type { OrderSummary, Resumption } from "./schema";
import { requireNoArguments } from "./start-order";
import { grantorsOf, openOrder, requireIdle, requireOrder, sealProgress } from "./stored-order";
import { wakeRunner } from "./wake-runner";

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
        throw new KeysteadError("invalid_input", "A deployment's order cannot be resumed with changes.");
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
