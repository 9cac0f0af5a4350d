import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireApplication } from "./find-applications";

export function deleteApplication(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireApplication(tx, name);
    await tx.application.delete({ where: { id: row.id } });
    await emit(tx, ctx, "application.deleted", row.name);
  });
}
