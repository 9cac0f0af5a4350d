import { type Context, requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { disown } from "../registrations/confirm-registration";

/** The owner takes back a request for their account, or stops one that someone else has made. */
export function cancelOwnRequest(ctx: Context, id: string): Promise<void> {
  const { accountId } = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const row = await tx.registration.findUnique({ where: { id, accountId } });
    if (!row) throw new KeysteadError("not_found", "Your account has no such request.");
    await disown(tx, ctx, row, "The owner of the account cancelled this request.");
  });
}
