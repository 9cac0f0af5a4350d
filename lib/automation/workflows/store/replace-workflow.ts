import { isAnyRedirectedSince } from "@/lib/automation/hosts";
import type { Context } from "@/lib/core/context";
import { readWorkflow } from "../definition/read-workflow";
import { emit } from "../events";
import { getWorkflow, requireWorkflow } from "./find-workflows";
import type { SourceChange, WorkflowView } from "./schema";
import { openSource, readUpload, requireVersion } from "./sources";
import { triggersOf } from "./triggers";
import { wouldKeepMark } from "./trust-mark";
import { columnsOf, requireStartable } from "./workflow-columns";

/** Orders that have started go on with the workflow as it was. */
export async function replaceWorkflow(
  ctx: Context,
  name: string,
  change: SourceChange,
): Promise<WorkflowView> {
  const [source, workflow] = readUpload(change.source, readWorkflow);
  await ctx.db.write(async (tx) => {
    const row = await requireWorkflow(tx, name);
    requireVersion(row, change.basedOn);
    const isSame = source === openSource(ctx, "Workflow", row) && wouldKeepMark(ctx, row);
    if (isSame && !(await isAnyRedirectedSince(tx, row.updatedAt))) return;
    const triggers = triggersOf(ctx, row);
    requireStartable(workflow, triggers);
    const columns = columnsOf(ctx, row.id, row.name, source, workflow);
    // Whoever saves the file has not seen the values that someone else gave the triggers.
    columns.trusted &&= row.trusted || Object.keys(triggers.variables).length === 0;
    await tx.workflow.update({ where: { id: row.id }, data: { ...columns, version: row.version + 1 } });
    await emit(tx, ctx, "workflow.updated", row.name, { version: row.version + 1 });
  });
  return getWorkflow(ctx, name);
}
