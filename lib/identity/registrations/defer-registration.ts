import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { changeRegistration } from "./change-registration";
import type { Registration } from "./schema";
import { expiryFrom, requireOpen } from "./status";

/** Takes a request out of sight for a while. Its time to expiry starts again when it returns. */
export function deferRegistration(ctx: Context, id: string, days: number): Promise<Registration> {
  return changeRegistration(ctx, id, async (tx, row) => {
    requireOpen(ctx, row);
    if (days === 0 && (row.deferredUntil ?? row.createdAt) <= ctx.clock.now()) return;
    const deferredUntil = after(ctx.clock.now(), days * DAY);
    await tx.registration.update({
      where: { id },
      data: { deferredUntil, expiresAt: await expiryFrom(tx, deferredUntil) },
    });
    await emit(tx, ctx, "registration.deferred", row.accountName, { days });
  });
}
