import { after, DAY } from "@/lib/core/clock";
import type { Validity } from "@/lib/formats/x509/issue-certificate";
import type { Deployment } from "./stored-deployment";

export type Renew = "no" | "if-due" | "now";

export function lifetimeOf({ notBefore, notAfter }: Validity): number {
  return notAfter.getTime() - notBefore.getTime();
}

/** The chosen days before the end, but never before two thirds of the certificate's life have passed. */
export function dueAt(leaf: Validity, { settings }: Pick<Deployment, "settings">): Date {
  return after(leaf.notAfter, -Math.min(settings.renewDays * DAY, lifetimeOf(leaf) / 3));
}

/**
 * The order that an automatic deployment starts by itself now, if any. A renewal that failed is tried again each day.
 * A failed upload or reload waits for a person.
 */
export function nextWork(
  { renewalTriedAt, seenContent }: Pick<Deployment, "renewalTriedAt" | "seenContent">,
  { due, digest }: { due: Date | null; digest: string },
  now: Date,
): Renew | undefined {
  const hasJustFailed = due && renewalTriedAt && renewalTriedAt >= due && after(renewalTriedAt, DAY) > now;
  if (due && due <= now && !hasJustFailed) return "if-due";
  return digest === seenContent ? undefined : "no";
}
