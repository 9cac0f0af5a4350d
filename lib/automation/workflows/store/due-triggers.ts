import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import type { Triggers } from "./schema";
import { nextRun, triggersOf, watchedCertificate } from "./triggers";

type Watching = Omit<Rows.Workflow, "sealedSource">;
type DueTrigger = "renewal" | "schedule";

async function dueTrigger(db: Reader, ctx: Context, row: Watching): Promise<DueTrigger | undefined> {
  const watched = await watchedCertificate(db, triggersOf(ctx, row));
  if (watched && watched !== row.watched) return "renewal";
  return row.nextRunAt && row.nextRunAt <= ctx.clock.now() ? "schedule" : undefined;
}

/** One at a time, so that a workflow whose triggers cannot be read does not hold up those before it. */
export async function* findTriggeredWorkflows(ctx: Context): AsyncGenerator<Watching> {
  const rows = await ctx.db.read.workflow.findMany({
    where: { OR: [{ nextRunAt: { lte: ctx.clock.now() } }, { watched: { not: null } }] },
    omit: { sealedSource: true },
  });
  for (const row of rows) if (await dueTrigger(ctx.db.read, ctx, row)) yield row;
}

/** Marks a workflow's due trigger as fired. Resolves to nothing if another node was faster. */
export async function takeDueTrigger(
  tx: Transaction,
  ctx: Context,
  id: string,
): Promise<{ row: Rows.Workflow; trigger: DueTrigger; variables: Triggers["variables"] } | undefined> {
  const row = await tx.workflow.findUnique({ where: { id } });
  const trigger = row && (await dueTrigger(tx, ctx, row));
  if (!row || !trigger) return undefined;
  const triggers = triggersOf(ctx, row);
  // Times that passed while the portal was down make one order.
  const data =
    trigger === "renewal"
      ? { watched: await watchedCertificate(tx, triggers) }
      : { nextRunAt: nextRun(triggers, ctx.clock.now()) };
  await tx.workflow.update({ where: { id }, data });
  return { row, trigger, variables: triggers.variables };
}
