import { type Context, requireSession } from "@/lib/core/context";
import type { Prisma, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireAllOf, requireFreshSignIn } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { requireAllOfAccount, withMemberships } from "../accounts/account-permissions";
import { requireAccount } from "../accounts/find-accounts";
import { emit } from "../events";

/** Ends every session that one of these steps helped to open. Call it before the step's key or membership goes. */
export async function endSessionsThrough(tx: Transaction, step: Prisma.SessionStepWhereInput): Promise<void> {
  await tx.session.deleteMany({ where: { steps: { some: step } } });
}

/** Ends one of the caller's own sessions. A stolen cookie must not be enough to throw the owner out. */
export function endOwnSession(ctx: Context, id: string): Promise<void> {
  const session = requireSession(ctx);
  if (id !== session.id) requireFreshSignIn(ctx);
  return ctx.db.write(async (tx) => {
    const { count } = await tx.session.deleteMany({ where: { id, accountId: session.accountId } });
    if (count === 0)
      throw new KeysteadError("not_found", "You have no such session. It may have ended already.");
    await emit(tx, ctx, id === session.id ? "login.signed_out" : "session.ended", session.account);
  });
}

export function endSession(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const account = await tx.account.findFirst({
      where: { sessions: { some: { id } } },
      include: withMemberships,
    });
    if (!account)
      throw new KeysteadError("not_found", "There is no such session. It may have ended already.");
    requireAllOfAccount(ctx, account, "Ending a session of");
    await tx.session.delete({ where: { id } });
    await emit(tx, ctx, "session.ended", account.name);
  });
}

export function endSessionsOfAccount(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const account = await requireAccount(tx, name);
    requireAllOfAccount(ctx, account, "Ending the sessions of");
    const { count } = await tx.session.deleteMany({ where: { accountId: account.id } });
    if (count > 0) await emit(tx, ctx, "session.all_ended", account.name, { count });
  });
}

/** Keeps the caller's own session, since they are probably handling an incident. */
export function endAllSessions(ctx: Context, reason: string): Promise<{ ended: number }> {
  requireAllOf(ctx, [everything], "Ending everyone's sessions");
  return ctx.db.write(async (tx) => {
    const { count } = await tx.session.deleteMany({ where: { id: { not: ctx.actor.session?.id } } });
    await emit(tx, ctx, "session.all_ended", null, { count, reason });
    return { ended: count };
  });
}
