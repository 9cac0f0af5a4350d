import { nextRun, triggersOf, watchedCertificate } from "@/lib/automation/workflows/store/triggers";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { grantorStillHolds } from "@/lib/identity/privileges/grantor";
import { privilegesOfPermissions } from "@/lib/identity/privileges/privileges";
import { endOrder } from "./end-order";
import { addWorkflowOrder, type Trigger } from "./start-order";
import { activeStates } from "./stored-order";

const managing = privilegesOfPermissions("automation:workflows:manage");
const LAPSED =
  "Nothing was run: whoever set the workflow's triggers may no longer manage workflows. Save the triggers again.";

type Watching = Omit<Rows.Workflow, "sealedSource">;

async function dueTrigger(db: Reader, ctx: Context, row: Watching): Promise<Trigger | undefined> {
  const watched = await watchedCertificate(db, triggersOf(ctx, row));
  if (watched && watched !== row.watched) return "renewal";
  return row.nextRunAt && row.nextRunAt <= ctx.clock.now() ? "schedule" : undefined;
}

/** The order commits with the note that it was started, so each trigger fires once, on whichever node. */
function fire(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await tx.workflow.findUnique({ where: { id } });
    const trigger = row && (await dueTrigger(tx, ctx, row));
    if (!row || !trigger) return;
    const triggers = triggersOf(ctx, row);
    // Times that passed while the portal was down make one order; one that passes while that runs makes none.
    const data =
      trigger === "renewal"
        ? { watched: await watchedCertificate(tx, triggers) }
        : { nextRunAt: nextRun(triggers, ctx.clock.now()) };
    await tx.workflow.update({ where: { id }, data });
    const isBusy =
      trigger === "schedule" &&
      (await tx.order.count({ where: { workflowId: id, trigger, state: { in: activeStates } } })) > 0;
    if (isBusy) return;
    const order = await addWorkflowOrder(tx, ctx, row, trigger, triggers.variables);
    // It fails like any other order, so that it is listed and mailed.
    if (row.triggersGrantor && !(await grantorStillHolds(tx, row.triggersGrantor, managing)))
      await endOrder(tx, ctx, order.id, LAPSED);
  });
}

export async function startTriggeredOrders(ctx: Context): Promise<void> {
  const rows = await ctx.db.read.workflow.findMany({
    where: { OR: [{ nextRunAt: { lte: ctx.clock.now() } }, { watched: { not: null } }] },
    omit: { sealedSource: true },
  });
  for (const row of rows)
    if (await dueTrigger(ctx.db.read, ctx, row))
      await fire(ctx, row.id).catch((err) => ctx.log.error({ err, workflow: row.name }, "a trigger failed"));
}
