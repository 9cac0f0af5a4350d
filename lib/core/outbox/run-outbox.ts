import { after, HOUR, MINUTE, SECOND } from "../clock";
import type { Context } from "../context";
import type { Prisma, Rows } from "../database/database";
import { messageOf } from "../errors";
import { newId } from "../ids";
import { type OutboxHandler, PermanentFailure } from "./outbox-jobs";

export type OutboxHandlers = Record<string, OutboxHandler>;

/** A handler must end well within this, or another node repeats its work. */
const LEASE = 5 * MINUTE;
const AT_ONCE = 4;
/** With the back-off below, about 20 hours of trying. */
const MAX_ATTEMPTS = 30;

function backOff(attempts: number): number {
  return Math.min(5 * SECOND * 2 ** (attempts - 1), HOUR);
}

async function claimDue(ctx: Context, kinds: string[]): Promise<Rows.FollowUp[]> {
  const now = ctx.clock.now();
  const where = { state: "queued", dueAt: { lte: now }, kind: { in: kinds } };
  // An idle portal only reads.
  if (!(await ctx.db.read.followUp.findFirst({ where, select: { id: true } }))) return [];
  return ctx.db.write(async (tx) => {
    const due = await tx.followUp.findMany({
      where,
      orderBy: [{ dueAt: "asc" }, { id: "asc" }],
      take: AT_ONCE,
    });
    return tx.followUp.updateManyAndReturn({
      where: { id: { in: due.map((followUp) => followUp.id) } },
      data: { lease: newId(), dueAt: after(now, LEASE), attempts: { increment: 1 } },
    });
  });
}

async function attempt(
  ctx: Context,
  handler: OutboxHandler,
  { id, kind, attempts }: Rows.FollowUp,
): Promise<Prisma.FollowUpUpdateManyMutationInput> {
  try {
    const { remark = null } = await handler.run(ctx, id);
    return { state: "done", lastError: remark, finishedAt: ctx.clock.now() };
  } catch (error) {
    const lastError = messageOf(error).replaceAll("\0", "").slice(0, 1000);
    ctx.log.warn({ id, kind, attempts, error: lastError }, "outbox job failed");
    return error instanceof PermanentFailure || attempts >= MAX_ATTEMPTS
      ? { state: "failed", lastError, finishedAt: ctx.clock.now() }
      : { lastError, dueAt: after(ctx.clock.now(), backOff(attempts)) };
  }
}

async function runClaimed(ctx: Context, handler: OutboxHandler, followUp: Rows.FollowUp): Promise<void> {
  const { id, lease } = followUp;
  const outcome = await attempt(ctx, handler, followUp);
  await ctx.db.write(async (tx) => {
    // If this node's lease has ended, its result is dropped.
    const { count } = await tx.followUp.updateMany({
      where: { id, lease },
      data: { ...outcome, lease: null },
    });
    if (count > 0 && outcome.state === "done") await handler.finish(tx, id);
  });
}

/** Runs outbox jobs until none is due. Any number of nodes may do so at once. */
export async function runOutbox(
  ctx: Context,
  handlers: OutboxHandlers,
  stopping?: AbortSignal,
): Promise<void> {
  while (!stopping?.aborted) {
    const claimed = await claimDue(ctx, Object.keys(handlers));
    if (claimed.length === 0) return;
    await Promise.all(
      Object.entries(handlers).flatMap(([kind, handler]) =>
        claimed
          .filter((followUp) => followUp.kind === kind)
          .map((followUp) => runClaimed(ctx, handler, followUp)),
      ),
    );
  }
}
