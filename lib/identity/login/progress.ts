import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { AccountRow } from "../accounts/account-permissions";
import { withMemberships } from "../accounts/account-permissions";
import type { AuthenticatorState } from "../methods/fido/ceremony-checks";
import { type Browser, readTicket, type Ticket, type TicketKind } from "../tickets";

export interface PassedStep {
  serviceId: string;
  membershipId: string;
  /** One of these two is set. */
  keyId?: string;
  proofId?: string;
  /** What a key proved: a PIN or biometric check, and that it cannot be synced. */
  userVerified?: boolean;
  deviceBound?: boolean;
}

/** A half-finished login. It opens nothing. */
export interface Progress {
  accountId: string;
  account: string;
  steps: PassedStep[];
}

export const progressTicket: TicketKind<Progress> = { purpose: "login-progress" };

/** An expired ticket is not an error: the login simply starts again. */
export function readProgress(ctx: Context, browser: Browser): Ticket<Progress> | undefined {
  try {
    return browser.progress ? readTicket(ctx, browser, progressTicket, browser.progress) : undefined;
  } catch (error) {
    if (error instanceof KeysteadError) return undefined;
    throw error;
  }
}

/** By its id, since the account may have been renamed since the first step. */
export function accountOfProgress(db: Reader, { content }: Ticket<Progress>): Promise<AccountRow | null> {
  return db.account.findUnique({ where: { id: content.accountId }, include: withMemberships });
}

export function servicesPassed(progress: Ticket<Progress> | undefined): string[] {
  return progress?.content.steps.map((step) => step.serviceId) ?? [];
}

export function provedBy(state: AuthenticatorState): Pick<PassedStep, "userVerified" | "deviceBound"> {
  return { userVerified: state.userVerified, deviceBound: !state.backupEligible };
}
