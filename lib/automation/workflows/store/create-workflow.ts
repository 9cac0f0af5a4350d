import type { Context } from "@/lib/core/context";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey } from "@/lib/core/text";
import { readWorkflow } from "../definition/read-workflow";
import { emit } from "../events";
import { getWorkflow } from "./find-workflows";
import type { NewSource, WorkflowView } from "./schema";
import { readUpload } from "./sources";
import { sealTriggers } from "./triggers";
import { columnsOf } from "./workflow-columns";

export async function createWorkflow(
  ctx: Context,
  { name, source: upload }: NewSource,
): Promise<WorkflowView> {
  const [[source, workflow], id] = [readUpload(upload, readWorkflow), newId()];
  const triggers = {
    schedule: "",
    timeZone: workflow.timeZone?.slice(0, 64).trim() || "UTC",
    keystore: "",
    alias: "",
    notify: "",
    variables: {},
  };
  await ctx.db.write(async (tx) => {
    await requireFreeName(tx.workflow, "a workflow", name);
    const data = {
      id,
      name,
      nameKey: nameKey(name),
      version: 1,
      sealedTriggers: sealTriggers(ctx, id, triggers),
    };
    await tx.workflow.create({ data: { ...data, ...columnsOf(ctx, id, name, source, workflow) } });
    await emit(tx, ctx, "workflow.created", name);
  });
  return getWorkflow(ctx, name);
}
