import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireWorkflow } from "./find-workflows";

export function deleteWorkflow(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireWorkflow(tx, name);
    await tx.workflow.delete({ where: { id: row.id } });
    await emit(tx, ctx, "workflow.deleted", row.name);
  });
}
