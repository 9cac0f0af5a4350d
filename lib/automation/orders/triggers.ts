import { findTriggeredWorkflows, takeDueTrigger } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import { grantorStillHolds, privilegesOfPermissions } from "@/lib/identity";
import { endOrder } from "./end-order";
import { addWorkflowOrder } from "./start-order";
import { activeStates } from "./stored-order";

const managing = privilegesOfPermissions("automation:workflows:manage");
const LAPSED =
  "Nothing was run: whoever set the workflow's triggers may no longer manage workflows. Save the triggers again.";

/** The order commits with the note that it was started, so each trigger fires once, on whichever node. */
function fire(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const due = await takeDueTrigger(tx, ctx, id);
    if (!due) return;
    const { row, trigger, variables } = due;
    // A scheduled time that passes while the last order still runs makes no new one.
    const isBusy =
      trigger === "schedule" &&
      (await tx.order.count({ where: { workflowId: id, trigger, state: { in: activeStates } } })) > 0;
    if (isBusy) return;
    const order = await addWorkflowOrder(tx, ctx, row, trigger, variables);
    // It fails like any other order, so that it is listed and mailed.
    if (row.triggersGrantor && !(await grantorStillHolds(tx, row.triggersGrantor, managing)))
      await endOrder(tx, ctx, order.id, LAPSED);
  });
}

export async function startTriggeredOrders(ctx: Context): Promise<void> {
  for await (const row of findTriggeredWorkflows(ctx))
    await fire(ctx, row.id).catch((err) => ctx.log.error({ err, workflow: row.name }, "a trigger failed"));
}
