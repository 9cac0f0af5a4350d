// Wrong passwords make their source wait, for longer each time. No source can make another wait: an account under
// attack only grants new addresses fewer free tries, and a browser that has signed in before is counted on its own.
import { hash, timingSafeEqual } from "node:crypto";
import { after, DAY, HOUR, MINUTE, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { networkOf } from "@/lib/core/networks";
import { nameKey } from "@/lib/core/text";
import { newToken } from "@/lib/core/tokens";
import type { Browser } from "../tickets";

interface Allowance {
  free: number;
  firstWait: number;
  /** After this long without a failure, the count starts anew. */
  memory: number;
}

const allowances = {
  source: { free: 5, firstWait: SECOND, memory: DAY },
  sourceDuringAttack: { free: 2, firstWait: MINUTE, memory: DAY },
  address: { free: 30, firstWait: SECOND, memory: 15 * MINUTE },
  account: { free: Number.POSITIVE_INFINITY, firstWait: 0, memory: HOUR },
} satisfies Record<string, Allowance>;

const FAILURES_OF_AN_ATTACK = 30;
const MAX_DELAY = 15 * MINUTE;

/** A directory takes runs of spaces for one. */
function accountKey(account: string): string {
  return hash("sha256", nameKey(account).replace(/\s+/g, " "), "base64url");
}

/** For a cookie that shows that this browser has known the account's password. */
export function markDevice(ctx: Context, account: string, id = newToken()): string {
  return `${id}.${ctx.sealer.sign("device", `${id} ${accountKey(account)}`).toString("base64url")}`;
}

function knownDevice(ctx: Context, { device = "" }: Browser, account: string): string | undefined {
  const [id = ""] = device.split(".");
  const [given, expected] = [Buffer.from(device), Buffer.from(markDevice(ctx, account, id))];
  return given.length === expected.length && timingSafeEqual(given, expected) ? id : undefined;
}

function failuresIn(row: Rows.Throttle | null, { memory }: Allowance, now: Date): number {
  return row && after(row.lastAt, memory) > now ? row.failures : 0;
}

async function count(tx: Transaction, now: Date, key: string, allowance: Allowance): Promise<number> {
  const row = await tx.throttle.findUnique({ where: { key } });
  const failures = failuresIn(row, allowance, now);
  if (row && failures >= allowance.free) {
    const wait = Math.min(allowance.firstWait * 2 ** (failures - allowance.free), MAX_DELAY);
    const seconds = Math.ceil((after(row.lastAt, wait).getTime() - now.getTime()) / SECOND);
    const left = seconds > 90 ? counted(Math.ceil(seconds / 60), "minute") : counted(seconds, "second");
    if (seconds > 0) {
      const cause = "It came too soon after wrong passwords, and was not checked.";
      throw new KeysteadError("rate_limited", `Too many wrong passwords. Try again in ${left}.`, { cause });
    }
  }
  const data = { failures: failures + 1, lastAt: now };
  await tx.throttle.upsert({ where: { key }, create: { key, ...data }, update: data });
  return failures;
}

export interface Try {
  /** Takes the try back, since it was no wrong guess. A right password also clears its source's count. */
  forgive(why: "right" | "unchecked"): Promise<void>;
}

/** Counts a try as a failure before it is checked, so that many at once get no further than one after another. */
export async function takeTry(ctx: Context, browser: Browser, account: string): Promise<Try> {
  const network = networkOf(ctx.actor.address ?? "");
  const device = knownDevice(ctx, browser, account);
  const keys = {
    source: device ? `device ${device}` : `source ${network} ${accountKey(account)}`,
    address: `address ${network}`,
    account: `account ${accountKey(account)}`,
  };
  await ctx.db.write(async (tx) => {
    const now = ctx.clock.now();
    if (!device) await count(tx, now, keys.address, allowances.address);
    const isAttack =
      !device && (await count(tx, now, keys.account, allowances.account)) >= FAILURES_OF_AN_ATTACK;
    await count(tx, now, keys.source, isAttack ? allowances.sourceDuringAttack : allowances.source);
  });
  return {
    forgive: (why) =>
      ctx.db.write(async (tx) => {
        const key = { in: device ? [keys.source] : Object.values(keys) };
        await tx.throttle.updateMany({
          where: { key, failures: { gt: 0 } },
          data: { failures: { decrement: 1 } },
        });
        if (why === "right") await tx.throttle.deleteMany({ where: { key: keys.source } });
      }),
  };
}

export async function forgetOldFailures(tx: Transaction, now: Date): Promise<void> {
  await tx.throttle.deleteMany({ where: { lastAt: { lt: after(now, -allowances.source.memory) } } });
}
