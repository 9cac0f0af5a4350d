import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../events";

export function withdrawInvitation(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await tx.invitation.findUnique({ where: { id } });
    if (!row) throw new KeysteadError("not_found", "There is no such invitation. It may have been used.");
    await tx.invitation.delete({ where: { id } });
    await emit(tx, ctx, "invitation.withdrawn", row.accountName);
  });
}
