import { trustsVariables } from "@/lib/automation/hosts";
import type { Expressions, Progress, Variables, Workflow } from "@/lib/automation/workflows";
import {
  allPositions,
  instructionAt,
  isArgumentOf,
  loadResources,
  openSource,
  own,
  prepareOrder,
  readWorkflow,
  requireWorkflow,
  sealSource,
  triggersOf,
} from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { holdsByName } from "@/lib/core/permissions/guards";
import { searchText } from "@/lib/core/text";
import { recordGrantor } from "@/lib/identity";
import { emit } from "./events";
import { toOrderSummary } from "./find-orders";
import type { OrderSummary } from "./schema";
import { sealProgress } from "./stored-order";
import { wakeRunner } from "./wake-runner";

export type Trigger = OrderSummary["trigger"];

interface NewOrder extends Pick<Rows.Order, "name" | "notify" | "trusted"> {
  of: { workflowId: string; source: string } | { deploymentId: string };
  trigger: Trigger;
  grantors: (string | null)[];
  progress: Progress;
}

export function triggerOf({ actor }: Context): Trigger {
  return actor.token ? "api" : "hand";
}

export async function addOrder(
  tx: Transaction,
  ctx: Context,
  { of, grantors, progress, ...order }: NewOrder,
): Promise<OrderSummary> {
  const id = newId();
  const origin =
    "source" in of
      ? { kind: "workflow", workflowId: of.workflowId, sealedSource: sealSource(ctx, "Order", id, of.source) }
      : { kind: "deployment", ...of };
  const row = await tx.order.create({
    data: {
      id,
      ...order,
      ...origin,
      state: "queued",
      grantors: JSON.stringify(grantors),
      startedBy: ctx.actor.name,
      sealedProgress: sealProgress(ctx, { id, kind: origin.kind }, progress),
      createdAt: ctx.clock.now(),
      search: searchText(id, order.name, origin.kind, order.trigger, ctx.actor.name),
    },
  });
  await emit(tx, ctx, "order.started", order.name, {
    id,
    trigger: order.trigger,
    variables: Object.keys(progress.variables),
  });
  return toOrderSummary(row);
}

/** What a workflow's file gives its SSH and mail jobs. Any of it may say where their passwords go. */
function presetsOfRemoteJobs(workflow: Workflow): Expressions[] {
  return allPositions(workflow.instructions).flatMap((position) => {
    const step = instructionAt(workflow, position);
    const job = step?.type === "Execute" ? own(workflow.jobs, step.jobName) : undefined;
    if (step?.type !== "Execute" || !job || !("arguments" in job.executable)) return [];
    return [step.arguments, job.executable.arguments, job.defaults];
  });
}

/** An order's variables win over a job's arguments. The right to run a workflow is not the right to rewrite it. */
export async function requireNoArguments(
  db: Reader,
  ctx: Context,
  workflow: Workflow,
  given: string[],
): Promise<void> {
  const names = given.filter((name) => !own(workflow.parameters, name));
  const kinds = Object.values(workflow.jobs).flatMap(({ executable }) =>
    "arguments" in executable ? executable.kind : [],
  );
  const name = names.find((each) => kinds.some((kind) => isArgumentOf(kind, each)));
  if (name)
    throw fieldError(
      `variables.${name}`,
      `"${name}" is a job's argument. An order can set it only if the workflow declares it.`,
    );
  if (names.length === 0 || holdsByName(ctx, "automation:workflows:manage")) return;
  const preset = names.find((each) => presetsOfRemoteJobs(workflow).some((values) => own(values, each)));
  if (preset)
    throw fieldError(
      `variables.${preset}`,
      `"${preset}" is set for an SSH or mail job. You can set it only if the workflow declares it.`,
    );
  // A job resource may say where its password goes.
  const resources = [...(await loadResources(ctx, workflow, db)).resources.values()];
  const fixed = names.find((each) => resources.some((resource) => own(resource.arguments, each)));
  if (fixed)
    throw fieldError(
      `variables.${fixed}`,
      `"${fixed}" comes from a job resource. You can set it only if the workflow declares it.`,
    );
}

export async function addWorkflowOrder(
  tx: Transaction,
  ctx: Context,
  row: Rows.Workflow,
  trigger: Trigger,
  variables: Variables,
): Promise<OrderSummary> {
  const source = openSource(ctx, "Workflow", row);
  const workflow = readWorkflow(source);
  const isAttended = trigger === "hand" || trigger === "api";
  if (isAttended) await requireNoArguments(tx, ctx, workflow, Object.keys(variables));
  const hasVariables = Object.keys(variables).length > 0;
  const variablesGrantor = isAttended ? recordGrantor(ctx) : row.variablesGrantor;
  return addOrder(tx, ctx, {
    name: row.name,
    of: { workflowId: row.id, source },
    trigger,
    notify: triggersOf(ctx, row).notify || (isAttended ? null : ""),
    trusted: row.trusted && (!hasVariables || (await trustsVariables(tx, ctx))),
    grantors: hasVariables ? [row.grantor, variablesGrantor] : [row.grantor],
    progress: prepareOrder(workflow, variables),
  });
}

export async function startOrder(ctx: Context, name: string, variables: Variables): Promise<OrderSummary> {
  const order = await ctx.db.write(async (tx) =>
    addWorkflowOrder(tx, ctx, await requireWorkflow(tx, name), triggerOf(ctx), variables),
  );
  wakeRunner(ctx);
  return order;
}
