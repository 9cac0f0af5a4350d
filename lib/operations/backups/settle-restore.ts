import { z } from "zod";
import { failActiveOrders } from "@/lib/automation/orders";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import type { PlainDatabase, Table } from "@/lib/core/database/plain/plain-database";
import { failOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { deleteStoredValue, readStoredValue } from "@/lib/core/settings/stored-values";
import { withdrawSessionsAndInvitations } from "@/lib/identity";
import { skipLostCrlNumbers } from "@/lib/pki/authorities";
import type { Settled } from "./events";
import { emit } from "./events";

const KEY = "unsettledRestore";

const restoreSchema = z.object({
  madeAt: z.string(),
  /** The old portal has not run since the backup, so nothing in it is out of date. */
  isExact: z.boolean(),
});

/** Commits with the restored rows, so that no portal serves them unsettled, even if the command is killed. */
export async function noteRestore(db: PlainDatabase, restore: z.output<typeof restoreSchema>): Promise<void> {
  const columns: Table["columns"] = [
    { name: "key", type: "text" },
    { name: "value", type: "text" },
  ];
  await db.run(`DELETE FROM "Setting" WHERE "key" = '${KEY}'`);
  await db.insertRows({ name: "Setting", columns }, [[KEY, JSON.stringify(restore)]]);
}

/** Since the backup, each of these may have been ended, used, sent or run. */
async function withdrawStale(tx: Transaction, ctx: Context): Promise<Settled> {
  return {
    ...(await withdrawSessionsAndInvitations(tx)),
    mails: await failOutboxJobs(tx, ctx, "Held back after a restore, since it may have been sent already."),
    orders: await failActiveOrders(
      tx,
      ctx,
      "Stopped after a restore, since it may have run already. Check on the host before you resume it.",
    ),
  };
}

/** Withdraws, once, what a restored backup has made valid again. Resolves to what was withdrawn. */
export async function settleRestore(ctx: Context): Promise<Settled | undefined> {
  if (!(await readStoredValue(ctx.db.read, KEY))) return undefined;
  return ctx.db.write(async (tx) => {
    const json = await readStoredValue(tx, KEY);
    if (!json) return undefined;
    const { madeAt, isExact } = restoreSchema.parse(JSON.parse(json));
    await deleteStoredValue(tx, KEY);
    const settled = isExact ? undefined : await withdrawStale(tx, ctx);
    if (!isExact) await skipLostCrlNumbers(tx, ctx.clock.now(), new Date(madeAt));
    await emit(tx, ctx, "backup.restored", null, { madeAt, exact: isExact, ...settled });
    return settled;
  });
}
