import { fieldChanges } from "@/lib/core/audit/field-changes";
import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { nameColumns } from "./baseline-columns";
import { dueAfter } from "./due-time";
import { requireBaseline, toBaseline } from "./find-baselines";
import type { Baseline, BaselineFields } from "./schema";

export function updateBaseline(
  ctx: Context,
  name: string,
  changes: Partial<BaselineFields>,
): Promise<Baseline> {
  return ctx.db.write(async (tx) => {
    const before = await requireBaseline(tx, name);
    const after = { ...before, ...changes };
    const made = fieldChanges(before, after);
    if (made.length === 0) return toBaseline(before);
    const dueAt =
      after.everyHours === before.everyHours ? before.dueAt : dueAfter(ctx.clock.now(), after.everyHours);
    const data = { ...changes, ...(await nameColumns(tx, before.id, after)), dueAt };
    await emit(tx, ctx, "baseline.updated", before.name, { ...changes, changes: made });
    return toBaseline(await tx.baseline.update({ where: { id: before.id }, data }));
  });
}
