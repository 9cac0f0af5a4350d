// The address that ends a login through a provider carries only an error code, so that a link cannot put text on our page.
// An administrator's reason for a rejection travels as a ticket, which only the browser that signed in can use.
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { type Browser, issueTicket, readTicket, type TicketKind } from "../../tickets";

const noteTicket: TicketKind<string> = { purpose: "rejection-note" };

export function issueRejectionNote(ctx: Context, browser: Browser, message: string): string {
  return issueTicket(ctx, browser, noteTicket, message);
}

export function readRejectionNote(ctx: Context, browser: Browser, note: string | undefined): string | null {
  try {
    return note ? readTicket(ctx, browser, noteTicket, note).content : null;
  } catch (error) {
    if (error instanceof KeysteadError) return null;
    throw error;
  }
}
