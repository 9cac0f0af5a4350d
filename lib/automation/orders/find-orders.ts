import { Masker, openThreads, outlineOf, resumablePositions, variablesOf } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { newestFirst, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { deploymentOrders } from "./deployment-orders";
import type { OrderQuery, OrderSummary, OrderView, StepView } from "./schema";
import { openOrder, requireOrder } from "./stored-order";

export const withoutSealed = { sealedSource: true, sealedProgress: true } as const;

export function toOrderSummary(order: Omit<Rows.Order, keyof typeof withoutSealed>): OrderSummary {
  const { id, name, startedBy, error } = order;
  return {
    id,
    name,
    startedBy,
    error,
    kind: order.kind as OrderSummary["kind"],
    state: order.state as OrderSummary["state"],
    trigger: order.trigger as OrderSummary["trigger"],
    cancelled: order.cancel !== null,
    createdAt: order.createdAt.toISOString(),
    endedAt: order.endedAt?.toISOString() ?? null,
  };
}

export async function listOrders(ctx: Context, query: OrderQuery): Promise<Page<OrderSummary>> {
  const { state, workflow, deployment } = query;
  const filter = {
    state,
    workflow: workflow ? { nameKey: nameKey(workflow) } : undefined,
    deploymentId: deployment
      ? ((await answerTo(ctx, deploymentOrders).findId(ctx.db.read, deployment)) ?? "")
      : undefined,
  };
  const rows = await ctx.db.read.order.findMany({ ...newestFirst(query, filter), omit: withoutSealed });
  return toPage(rows, query, (row) => row.id, toOrderSummary);
}

function toStep({ number, position, job, message, ...step }: Omit<Rows.OrderStep, "log">): StepView {
  return {
    number,
    position,
    job,
    message,
    state: step.state as StepView["state"],
    startedAt: step.startedAt.toISOString(),
    endedAt: step.endedAt?.toISOString() ?? null,
    values: JSON.parse(step.values),
  };
}

export async function getOrder(ctx: Context, id: string): Promise<OrderView> {
  const order = await requireOrder(ctx.db.read, id);
  const steps = await ctx.db.read.orderStep.findMany({
    where: { orderId: id },
    orderBy: { number: "asc" },
    omit: { log: true },
  });
  const { workflow, progress } = openOrder(ctx, order);
  const ofDeployment = order.kind === "deployment" ? answerTo(ctx, deploymentOrders) : undefined;
  const masker = new Masker(progress.secrets);
  masker.addNamed(progress.variables);
  return {
    ...toOrderSummary(order),
    variables: masker.variables(variablesOf(progress)),
    outline: ofDeployment?.outline ?? outlineOf(workflow),
    positions: openThreads(progress.thread).map(({ position }) => position),
    resumable:
      order.state === "failed" && order.kind === "workflow" ? resumablePositions(workflow, progress) : [],
    steps: steps.map((step) =>
      toStep({ ...step, position: ofDeployment?.positionOf(step.job) ?? step.position }),
    ),
  };
}

export async function readLog(ctx: Context, orderId: string, step: string): Promise<{ log: string }> {
  const number = /^\d{1,9}$/.test(step) ? Number(step) : 0;
  const found = await ctx.db.read.orderStep.findFirst({ where: { orderId, number }, select: { log: true } });
  if (!found) throw new KeysteadError("not_found", "The order has no such step.");
  return found;
}

export async function latestOrderOfDeployment(
  db: Reader,
  deploymentId: string,
): Promise<OrderSummary | null> {
  const order = await db.order.findFirst({
    where: { deploymentId },
    orderBy: { id: "desc" },
    omit: withoutSealed,
  });
  return order && toOrderSummary(order);
}

export function countOrders(db: Reader, state: string): Promise<number> {
  return db.order.count({ where: { state } });
}
