import type { Context } from "../context";
import type { Prisma, Reader, Transaction } from "../database/database";
import { newId } from "../ids";

/** Outbox jobs are the rows of the table `FollowUp`. */
type OutboxFilter = Prisma.FollowUpWhereInput;

export interface OutboxHandler {
  /**
   * Does the work, outside any transaction. After a crash it may run a second time.
   * Throwing means "try again later"; a `PermanentFailure` ends the attempts.
   */
  run(ctx: Context, id: string): Promise<{ remark?: string }>;
  /** Commits together with the state "done". */
  finish(tx: Transaction, id: string): Promise<void>;
}

/** A failure that another attempt would only repeat. */
export class PermanentFailure extends Error {}

/** Adds work that runs if, and only if, `tx` commits. The caller stores what to do under the returned id. */
export async function addOutboxJob(
  tx: Transaction,
  ctx: Context,
  kind: string,
  state: "parked" | "queued",
): Promise<string> {
  const id = newId();
  await tx.followUp.create({ data: { id, kind, state, attempts: 0, dueAt: ctx.clock.now() } });
  return id;
}

/** Makes unfinished jobs due at once, except those that a node is running. */
export async function resumeOutboxJobs(tx: Transaction, ctx: Context, where: OutboxFilter): Promise<void> {
  await tx.followUp.updateMany({
    where: { AND: [where, { state: { not: "done" }, lease: null }] },
    data: { state: "queued", dueAt: ctx.clock.now(), finishedAt: null },
  });
}

/** Makes queued jobs wait until they are resumed, except those that a node is running. */
export async function parkOutboxJobs(tx: Transaction, where: OutboxFilter): Promise<void> {
  await tx.followUp.updateMany({
    where: { ...where, state: "queued", lease: null },
    data: { state: "parked" },
  });
}

/** Marks every unfinished job as failed, so that it runs only if someone retries it. Resolves to their number. */
export async function failOutboxJobs(tx: Transaction, ctx: Context, lastError: string): Promise<number> {
  const { count } = await tx.followUp.updateMany({
    where: { state: { in: ["queued", "parked"] } },
    data: { state: "failed", lease: null, finishedAt: ctx.clock.now(), lastError },
  });
  return count;
}

/** The rows that say what each job does are deleted with it. */
export async function deleteOutboxJobs(tx: Transaction, where: OutboxFilter): Promise<void> {
  await tx.followUp.deleteMany({ where });
}

export function countOutboxJobs(db: Reader, where: OutboxFilter): Promise<number> {
  return db.followUp.count({ where });
}
