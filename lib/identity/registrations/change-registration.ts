import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { getRegistration, type RegistrationRow, requireRegistration } from "./find-registrations";
import type { Registration } from "./schema";

export function changeRegistration(
  ctx: Context,
  id: string,
  change: (tx: Transaction, row: RegistrationRow) => Promise<void>,
): Promise<Registration> {
  return ctx.db.write(async (tx) => {
    await change(tx, await requireRegistration(tx, id));
    return getRegistration(ctx, id, tx);
  });
}
