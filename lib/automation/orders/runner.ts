import { setTimeout } from "node:timers/promises";
import { after, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { type Repeating, repeat } from "@/lib/core/repeat";
import { ClaimedOrder, LEASE } from "./claimed-order";
import { endOrder } from "./end-order";
import { runnerSignal } from "./wake-runner";

const AT_ONCE = 32;
/** How long a portal that is stopping waits for running jobs. */
const STOP_TIMEOUT = 10 * SECOND;

/** Takes waiting orders, and those of a node that has died. Nobody knows how far a cut-off step got, so it is not repeated. */
async function claim(ctx: Context, running: string[]): Promise<Rows.Order[]> {
  const now = ctx.clock.now();
  const where = {
    id: { notIn: running },
    OR: [{ state: "queued" }, { state: "running", leaseUntil: { lt: now } }],
  };
  if (running.length >= AT_ONCE || !(await ctx.db.read.order.findFirst({ where, select: { id: true } })))
    return [];
  return ctx.db.write(async (tx) => {
    const steps = { where: { state: "running" }, select: { job: true } };
    const due = await tx.order.findMany({
      where,
      orderBy: { id: "asc" },
      take: AT_ONCE - running.length,
      select: { id: true, steps },
    });
    const claimed = [];
    for (const { id, steps: cutOff } of due) {
      const jobs = cutOff.map(({ job }) => job).join(", ");
      const data = { state: "running", lease: newId(), leaseUntil: after(now, LEASE) };
      if (cutOff.length === 0) claimed.push(await tx.order.update({ where: { id }, data }));
      else
        await endOrder(
          tx,
          ctx,
          id,
          `The portal stopped while ${jobs} ran. Check on the host how far it got; resuming runs it again.`,
        );
    }
    return claimed;
  });
}

export function startRunner(ctx: Context): Repeating {
  const running = new Map<string, { order: ClaimedOrder; end: Promise<unknown> }>();
  let polling = Promise.resolve();

  async function startDue(): Promise<void> {
    for (const row of await claim(ctx, [...running.keys()])) {
      const order = new ClaimedOrder(ctx, row);
      const end = order
        .run()
        .catch((err) => ctx.log.error({ err, order: row.id }, "an order's end was not stored"))
        .finally(() => running.delete(row.id));
      running.set(row.id, { order, end });
    }
  }

  /** Polls never overlap. A poll after a wake-up logs no failure, since the loop repeats it within half a second. */
  function poll(): Promise<void> {
    const next = polling.then(startDue);
    polling = next.catch(() => {});
    return next;
  }

  runnerSignal(ctx).on("wake", poll);
  const loop = repeat(ctx.log, "orders", 500, poll);
  return {
    async stop() {
      runnerSignal(ctx).off("wake", poll);
      await loop.stop();
      await polling;
      const ended = Promise.all([...running.values()].map(({ end }) => end));
      for (const { order } of running.values()) order.halt();
      await Promise.race([ended, setTimeout(STOP_TIMEOUT, undefined, { ref: false })]);
      for (const { order } of running.values()) order.kill("It was cut off, since the portal stopped.");
      await ended;
    },
  };
}
