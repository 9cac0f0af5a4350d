import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireWorkflow } from "./find-workflows";
import type { SourceView } from "./schema";
import { openSource } from "./sources";

/** The file may hold passwords, so reading it is recorded. */
export async function readWorkflowSource(ctx: Context, name: string): Promise<SourceView> {
  const row = await requireWorkflow(ctx.db.read, name);
  await ctx.db.write((tx) => emit(tx, ctx, "workflow.read", row.name, { version: row.version }));
  return { source: openSource(ctx, "Workflow", row), version: row.version };
}
