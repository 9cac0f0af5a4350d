import { hash } from "node:crypto";
import { DAY, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey, searchText } from "@/lib/core/text";
import type { Browser } from "../tickets";

/** What is known so far of a step under way. */
export interface Attempt {
  account?: string;
  /** A name that no account has. People type passwords there, so only its start is kept. */
  unknownName?: string;
  service?: string;
}

/** A failure whose true reason goes to the history alone. */
export function refusal(reason: string): KeysteadError {
  return new KeysteadError("sign_in_failed", "That did not sign you in. Check it and try again.", {
    cause: reason,
  });
}

export function dayOf(time: Date): number {
  return Math.floor(time.getTime() / DAY);
}

interface Event {
  account: string | null;
  services: string[];
  reason: string | null;
  burst: string | null;
}

async function insert(tx: Transaction, ctx: Context, { userAgent }: Browser, event: Event): Promise<void> {
  const { account, services, reason, burst } = event;
  const { address } = ctx.actor;
  const at = ctx.clock.now();
  // Hand-written, since every login runs it.
  await tx.execute`
    INSERT INTO "LoginEvent" ("at", "day", "succeeded", "account", "nameKey", "services", "reason", "address",
                              "userAgent", "burst", "count", "search")
    VALUES (${at}, ${dayOf(at)}, ${reason === null}, ${account}, ${account && nameKey(account)},
            ${JSON.stringify(services)}, ${reason}, ${address}, ${userAgent}, ${burst}, 1,
            ${searchText(account, ...services, reason, address)})
    ON CONFLICT ("burst") DO UPDATE SET "count" = "LoginEvent"."count" + 1`;
}

export function recordSuccess(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  account: string,
  services: string[],
): Promise<void> {
  return insert(tx, ctx, browser, { account, services, reason: null, burst: null });
}

function recordFailure(
  ctx: Context,
  browser: Browser,
  attempt: Attempt,
  error: KeysteadError,
): Promise<void> {
  const trueReason = typeof error.cause === "string" ? error.cause : undefined;
  const minute = Math.floor(ctx.clock.now().getTime() / MINUTE);
  // Any text that a stranger chose comes after the reason's colon. Ignoring it limits an address to a few rows a minute.
  const alike = [
    minute,
    ctx.actor.address,
    attempt.account,
    attempt.service,
    error.code,
    trueReason?.split(":")[0],
  ];
  const start = attempt.unknownName && `${[...attempt.unknownName].slice(0, 3).join("")}…`;
  const event = {
    account: attempt.account ?? start ?? null,
    services: attempt.service ? [attempt.service] : [],
    reason: (trueReason ?? error.message).slice(0, 500).toWellFormed().replaceAll("\0", ""),
    burst: hash("sha256", JSON.stringify(alike), "base64url"),
  };
  return ctx.db.write((tx) => insert(tx, ctx, browser, event));
}

/** Runs one step of a login, and puts its failure into the history. */
export async function recordingFailure<Result>(
  ctx: Context,
  browser: Browser,
  step: (attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  const attempt: Attempt = {};
  try {
    return await step(attempt);
  } catch (error) {
    if (error instanceof KeysteadError) {
      await recordFailure(ctx, browser, attempt, error).catch((err) =>
        ctx.log.warn({ err }, "could not record a failed login"),
      );
    }
    throw error;
  }
}
