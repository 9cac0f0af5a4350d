import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { changeRegistration } from "./change-registration";
import type { Registration } from "./schema";
import { requireOpen } from "./status";

export function rejectRegistration(ctx: Context, id: string, reason?: string | null): Promise<Registration> {
  return changeRegistration(ctx, id, async (tx, row) => {
    requireOpen(ctx, row);
    await tx.registration.update({
      where: { id },
      data: {
        status: "rejected",
        reason: reason || null,
        decidedAt: ctx.clock.now(),
        decidedBy: ctx.actor.name,
      },
    });
    await emit(
      tx,
      ctx,
      "registration.rejected",
      row.accountName,
      { service: row.service.name, reason },
      { registration: row },
    );
  });
}
