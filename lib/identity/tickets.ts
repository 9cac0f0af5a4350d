// A ticket is state that a visitor carries for us: a WebAuthn challenge, or the steps of a half-finished login.
// It is signed rather than stored, so that asking for one writes nothing and strangers cannot fill the database.
// Only its use is recorded. Layout: nonce (16 bytes), issue time (6), browser tag (8), JSON, signature (32).
import { hash, randomBytes, timingSafeEqual } from "node:crypto";
import { after, HOUR, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";

/** The browser, or the script with a cookie jar, that a ceremony runs in. */
export interface Browser {
  /** A random value from its cookie. */
  id: string;
  userAgent: string | null;
  /** The ticket of its half-finished login. */
  progress: string | undefined;
  /** Its mark from an earlier sign-in with a password. */
  device: string | undefined;
}

/** Ties a ticket's content type to the purpose that is signed with it. */
export interface TicketKind<Content> {
  purpose: string;
  /** Never set; it only carries the type. */
  content?: Content;
}

export interface Ticket<Content> {
  nonce: string;
  issuedAt: Date;
  content: Content;
}

/** No caller allows a ticket longer than this. */
const MAX_LIFETIME = 10 * MINUTE;
const TIME_AT = 16;
const TAG_AT = 22;
const CONTENT_AT = 30;
const SIGNATURE_BYTES = 32;

function tagOf(browser: Browser): Buffer {
  return hash("sha256", browser.id, "buffer").subarray(0, CONTENT_AT - TAG_AT);
}

export function issueTicket<Content>(
  ctx: Context,
  browser: Browser,
  kind: TicketKind<Content>,
  content: Content,
): string {
  const head = randomBytes(TAG_AT);
  head.writeUIntBE(ctx.clock.now().getTime(), TIME_AT, TAG_AT - TIME_AT);
  const body = Buffer.concat([head, tagOf(browser), Buffer.from(JSON.stringify(content))]);
  return Buffer.concat([body, ctx.sealer.sign(kind.purpose, body)]).toString("base64url");
}

export function readTicket<Content>(
  ctx: Context,
  browser: Browser,
  kind: TicketKind<Content>,
  text: string,
): Ticket<Content> {
  const bytes = Buffer.from(text, "base64url");
  const body = bytes.subarray(0, -SIGNATURE_BYTES);
  const signature = bytes.subarray(-SIGNATURE_BYTES);
  if (body.length < CONTENT_AT || !timingSafeEqual(signature, ctx.sealer.sign(kind.purpose, body))) {
    throw new KeysteadError(
      "challenge_invalid",
      "The portal did not issue this challenge for this purpose. Start again.",
    );
  }
  if (!body.subarray(TAG_AT, CONTENT_AT).equals(tagOf(browser))) {
    throw new KeysteadError(
      "challenge_other_browser",
      "This was started in another browser, or cookies are blocked. Allow cookies and start again.",
    );
  }
  const ticket = {
    nonce: body.toString("base64url", 0, TIME_AT),
    issuedAt: new Date(body.readUIntBE(TIME_AT, TAG_AT - TIME_AT)),
    content: JSON.parse(body.toString("utf8", CONTENT_AT)),
  };
  requireWithin(ctx, ticket, MAX_LIFETIME);
  return ticket;
}

export function requireWithin(ctx: Context, ticket: Ticket<unknown>, lifetime: number): void {
  if (ctx.clock.now() <= after(ticket.issuedAt, lifetime)) return;
  throw new KeysteadError("challenge_expired", "That took too long. Start again.");
}

export async function spendTicket(tx: Transaction, { nonce, issuedAt }: Ticket<unknown>): Promise<void> {
  // The extra hour allows for nodes whose clocks differ.
  const expiresAt = after(issuedAt, MAX_LIFETIME + HOUR);
  const inserted = await tx.execute`
    INSERT INTO "SpentTicket" ("nonce", "expiresAt") VALUES (${nonce}, ${expiresAt}) ON CONFLICT DO NOTHING`;
  if (inserted === 0)
    throw new KeysteadError("challenge_used", "This challenge has been used before. Start again.");
}
