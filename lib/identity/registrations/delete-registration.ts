import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireRegistration } from "./find-registrations";

/** An approved request's key has moved to the account, and stays. */
export function deleteRegistration(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireRegistration(tx, id);
    await tx.registration.delete({ where: { id } });
    await emit(tx, ctx, "registration.deleted", row.accountName, {
      service: row.service.name,
      status: row.status,
    });
  });
}
