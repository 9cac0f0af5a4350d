import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireBaseline } from "./find-baselines";

export function deleteBaseline(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const baseline = await requireBaseline(tx, name);
    await tx.baseline.delete({ where: { id: baseline.id } });
    await emit(tx, ctx, "baseline.deleted", baseline.name, { result: baseline.result });
  });
}
