import { MINUTE, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Count } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { networkOf } from "@/lib/core/networks";
import { perPortal } from "@/lib/core/per-portal";

/** How many requests one network address may make in each window, on all nodes together. */
const rates = {
  public: { most: 300, window: MINUTE },
  // One busy server may ask about each of its clients.
  pki: { most: 12_000, window: MINUTE },
  applications: { most: 12_000, window: MINUTE },
  acme: { most: 600, window: MINUTE },
  acmeAccounts: { most: 100, window: 60 * MINUTE },
  login: { most: 60, window: MINUTE },
  registration: { most: 30, window: 10 * MINUTE },
  // These two count an account's changes, from whichever address and token they come.
  ownAccount: { most: 300, window: 10 * MINUTE },
  changes: { most: 12_000, window: MINUTE },
} as const;

export type RateName = keyof typeof rates;

/** For each rate. This also bounds the shared counters that a node makes. */
const MAX_TRACKED = 10_000;

/** A node takes a hundredth of a limit at a time from the shared count, so most requests need no query. */
const PORTIONS = 100;

/** `count` is how much of the limit the nodes have taken, and `left` what this one has taken and not used. */
interface Window extends Count {
  left: number;
  isShared: boolean;
  taking?: Promise<void> | undefined;
}

const windowsOf = perPortal(() => new Map<RateName, Map<string, Window>>());

export class RateLimited extends KeysteadError {
  constructor(readonly seconds: number) {
    super("rate_limited", `Too many requests. Try again in ${seconds} seconds.`);
  }
}

function windowFor(ctx: Context, rate: RateName, network: string, now: number): Window {
  const windows = windowsOf(ctx).get(rate) ?? new Map<string, Window>();
  const current = windows.get(network);
  if (current && current.endsAt > now) return current;
  windows.delete(network);
  // A map keeps the order of insertion, so its first window is the oldest.
  const [oldest] = windows.size >= MAX_TRACKED ? windows : [];
  if (oldest) windows.delete(oldest[0]);
  const isFlooded = oldest !== undefined && oldest[1].endsAt > now;
  const window = { count: 0, left: 0, endsAt: now + rates[rate].window, isShared: !isFlooded };
  windowsOf(ctx).set(rate, windows.set(network, window));
  return window;
}

async function takePortion(ctx: Context, rate: RateName, network: string, window: Window): Promise<void> {
  const { most, window: length } = rates[rate];
  const portion = Math.ceil(most / PORTIONS);
  const counters = window.isShared ? ctx.db.counters : undefined;
  const shared = await counters
    ?.add(`${rate} ${network}`, portion, ctx.clock.now().getTime(), length)
    .catch((err) => {
      ctx.log.warn({ err }, "counting requests on this node alone");
      window.isShared = false;
    });
  Object.assign(window, shared ?? { count: window.count + portion });
  window.left += window.count <= most ? portion : 0;
}

/** Counts a request, or refuses it. A refusal needs no query. */
export async function countRequest(ctx: Context, rate: RateName, address: string | null): Promise<void> {
  if (!ctx.config.rateLimit) return;
  const [network, now] = [networkOf(address ?? ""), ctx.clock.now().getTime()];
  const window = windowFor(ctx, rate, network, now);
  while (window.left === 0) {
    if (window.count >= rates[rate].most) throw new RateLimited(Math.ceil((window.endsAt - now) / SECOND));
    window.taking ??= takePortion(ctx, rate, network, window).finally(() => {
      window.taking = undefined;
    });
    await window.taking;
  }
  window.left--;
}
