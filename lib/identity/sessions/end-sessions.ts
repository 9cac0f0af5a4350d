import { audit } from "@/lib/core/audit/audit";
import { type Context, requireSession } from "@/lib/core/context";
import type { Prisma, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";

/** Ends every session that one of these steps helped to open. Call it before the step's key or membership goes. */
export async function endSessionsThrough(tx: Transaction, step: Prisma.SessionStepWhereInput): Promise<void> {
  await tx.session.deleteMany({ where: { steps: { some: step } } });
}

/** Ends one of the caller's own sessions. */
export function endOwnSession(ctx: Context, id: string): Promise<void> {
  const session = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const { count } = await tx.session.deleteMany({ where: { id, accountId: session.accountId } });
    if (count === 0)
      throw new KeysteadError("not_found", "You have no such session. It may have ended already.");
    await audit(tx, ctx, id === session.id ? "login.signed_out" : "session.ended", session.account);
  });
}
