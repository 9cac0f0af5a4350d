import { MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { every } from "@/lib/core/feature-definition";
import type { OutboxHandlers } from "@/lib/core/outbox/run-outbox";
import { runOutbox } from "@/lib/core/outbox/run-outbox";
import type { Repeating } from "@/lib/core/repeat";
import { features } from "@/lib/features";

const OUTBOX_PAUSE = 500;

const outboxHandlers: OutboxHandlers = Object.assign({}, ...features.map(({ outbox }) => outbox));

export function purgeExpired(ctx: Context): Promise<void> {
  return ctx.db.write(async (tx) => {
    for (const feature of features) await feature.purgeExpired?.(tx, ctx.clock.now());
  });
}

/** Every node runs all of it; the database decides who does what. */
export function startBackgroundWork(ctx: Context): Repeating[] {
  return [
    every(OUTBOX_PAUSE, "outbox", (_, stopping) => runOutbox(ctx, outboxHandlers, stopping)),
    every(5 * MINUTE, "housekeeping", purgeExpired),
    ...features.flatMap(({ jobs = [] }) => jobs),
  ].map((start) => start(ctx));
}
