import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { type RegistrationQuery, type Status, statusSchema } from "./schema";

const undecided = ["unconfirmed", "pending"];

/** Expiry is never written down: it follows from the time, so it needs no job to be true. */
export function statusOf(ctx: Context, row: Rows.Registration): Status {
  return undecided.includes(row.status) && row.expiresAt <= ctx.clock.now()
    ? "expired"
    : statusSchema.parse(row.status);
}

export function isOpen(ctx: Context, row: Rows.Registration): boolean {
  return undecided.includes(statusOf(ctx, row));
}

export function whereOpen(ctx: Context): Prisma.RegistrationWhereInput {
  return { status: { in: undecided }, expiresAt: { gt: ctx.clock.now() } };
}

export function whereStatus(
  ctx: Context,
  status: RegistrationQuery["status"],
): Prisma.RegistrationWhereInput {
  const now = ctx.clock.now();
  switch (status) {
    case "open":
      return { ...whereOpen(ctx), OR: [{ deferredUntil: null }, { deferredUntil: { lte: now } }] };
    case "deferred":
      return { ...whereOpen(ctx), deferredUntil: { gt: now } };
    case "expired":
      return { status: { in: undecided }, expiresAt: { lte: now } };
    case "unconfirmed":
    case "pending":
      return { ...whereOpen(ctx), status };
    default:
      return { status };
  }
}

export function requireOpen(ctx: Context, row: Rows.Registration): void {
  if (isOpen(ctx, row)) return;
  const status = statusOf(ctx, row);
  const state = status === "expired" ? "has expired" : `has already been ${status}`;
  throw new KeysteadError("registration_closed", `The request of "${row.accountName}" ${state}.`);
}

/** When a request expires if nothing happens to it after `from`. */
export async function expiryFrom(db: Reader, from: Date): Promise<Date> {
  return after(from, (await readSettings(db)).registrationDays * DAY);
}

/** What to tell someone who signs in with the credential of a request that is not approved. */
export async function whyNotYet(db: Reader, ctx: Context, id: string): Promise<KeysteadError> {
  const row = await db.registration.findUnique({ where: { id } });
  switch (row && statusOf(ctx, row)) {
    case "unconfirmed":
      return new KeysteadError(
        "awaiting_confirmation",
        `Confirm your address first, with the link sent to ${row?.email}.`,
      );
    case "pending":
      return new KeysteadError(
        "awaiting_approval",
        "Your request is waiting for an administrator's approval.",
      );
    case "rejected":
      return new KeysteadError(
        "registration_rejected",
        `Your request was rejected${row?.reason ? `: ${row.reason}` : "."}`,
      );
    case "expired":
      return new KeysteadError(
        "registration_expired",
        "Your request expired before it was approved. Register again.",
      );
    default:
      return new KeysteadError("sign_in_failed", "Your request has just been decided. Try again.");
  }
}
