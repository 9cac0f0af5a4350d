import { z } from "zod";
import { endOrder } from "@/lib/automation/orders/end-order";
import { activeStates } from "@/lib/automation/orders/stored-order";
import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import type { PlainDatabase, Table } from "@/lib/core/database/plain/plain-database";
import { readStoredValue } from "@/lib/core/settings/stored-values";

const KEY = "unsettledRestore";

const restoreSchema = z.object({
  madeAt: z.string(),
  /** The old portal has not run since the backup, so nothing in it is out of date. */
  isExact: z.boolean(),
});

export interface Settled {
  sessions: number;
  invitations: number;
  mails: number;
  orders: number;
}

/** Commits with the restored rows, so that no portal serves them unsettled, even if the command is killed. */
export async function noteRestore(db: PlainDatabase, restore: z.output<typeof restoreSchema>): Promise<void> {
  const columns: Table["columns"] = [
    { name: "key", type: "text" },
    { name: "value", type: "text" },
  ];
  await db.run(`DELETE FROM "Setting" WHERE "key" = '${KEY}'`);
  await db.insertRows({ name: "Setting", columns }, [[KEY, JSON.stringify(restore)]]);
}

/**
 * RFC 5280 §5.2.3: CRL numbers only rise, and a client may ignore a CRL whose number it has passed.
 * The lost portal cannot have signed more than one a millisecond.
 */
async function skipLostCrlNumbers(tx: Transaction, now: Date, madeAt: Date): Promise<void> {
  const lost = BigInt(Math.max(now.getTime() - madeAt.getTime(), 0));
  const where = { authority: { sealedKey: { not: null } } };
  for (const { authorityId, number } of await tx.authorityCrl.findMany({ where, omit: { der: true } })) {
    const select = { authorityId: true };
    await tx.authorityCrl.update({
      where: { authorityId },
      data: { number: String(BigInt(number) + lost) },
      select,
    });
    await tx.authority.update({ where: { id: authorityId }, data: { revision: { increment: 1 } } });
  }
}

/** Since the backup, each of these may have been ended, used, sent or run. */
async function withdrawStale(tx: Transaction, ctx: Context): Promise<Settled> {
  const sessions = await tx.session.deleteMany();
  const invitations = await tx.invitation.deleteMany();
  const mails = await tx.followUp.updateMany({
    where: { state: { in: ["queued", "parked"] } },
    data: {
      state: "failed",
      lease: null,
      finishedAt: ctx.clock.now(),
      lastError: "Held back after a restore, since it may have been sent already.",
    },
  });
  const orders = await tx.order.findMany({ where: { state: { in: activeStates } }, select: { id: true } });
  for (const { id } of orders) {
    await endOrder(
      tx,
      ctx,
      id,
      "Stopped after a restore, since it may have run already. Check on the host before you resume it.",
    );
  }
  return {
    sessions: sessions.count,
    invitations: invitations.count,
    mails: mails.count,
    orders: orders.length,
  };
}

/** Deals, once, with what a backup has brought back from the past. Resolves to what was withdrawn. */
export async function settleRestore(ctx: Context): Promise<Settled | undefined> {
  if (!(await readStoredValue(ctx.db.read, KEY))) return undefined;
  return ctx.db.write(async (tx) => {
    const json = await readStoredValue(tx, KEY);
    if (!json) return undefined;
    const { madeAt, isExact } = restoreSchema.parse(JSON.parse(json));
    await tx.setting.delete({ where: { key: KEY } });
    const settled = isExact ? undefined : await withdrawStale(tx, ctx);
    if (!isExact) await skipLostCrlNumbers(tx, ctx.clock.now(), new Date(madeAt));
    await audit(tx, ctx, "backup.restored", null, { madeAt, exact: isExact, ...settled });
    return settled;
  });
}
