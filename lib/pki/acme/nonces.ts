import { randomBytes, timingSafeEqual } from "node:crypto";
import { MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { AcmeProblem } from "./problem";

// A nonce is its expiry (6 bytes), randomness (14) and a signature (16). Only its use is stored.

const LIFETIME = 15 * MINUTE;
const BODY_BYTES = 20;

const signatureOf = ({ sealer }: Context, body: Buffer): Buffer =>
  sealer.sign("acme nonce", body).subarray(0, 16);

export function newNonce(ctx: Context): string {
  const body = randomBytes(BODY_BYTES);
  body.writeUIntBE(ctx.clock.now().getTime() + LIFETIME, 0, 6);
  return Buffer.concat([body, signatureOf(ctx, body)]).toString("base64url");
}

/** RFC 8555 §6.5 */
export async function spendNonce(ctx: Context, nonce = ""): Promise<void> {
  const bytes = Buffer.from(nonce, "base64url");
  // 36 bytes fill 48 characters exactly, so a nonce has only one spelling.
  const isOurs =
    /^[\w-]{48}$/.test(nonce) &&
    timingSafeEqual(bytes.subarray(BODY_BYTES), signatureOf(ctx, bytes.subarray(0, BODY_BYTES)));
  const expiresAt = new Date(isOurs ? bytes.readUIntBE(0, 6) : 0);
  if (expiresAt <= ctx.clock.now())
    throw new AcmeProblem("badNonce", "The nonce is missing, too old, or not from here.");
  const stored = await ctx.db.write(
    (tx) => tx.execute`INSERT INTO "AcmeNonce" VALUES (${nonce}, ${expiresAt}) ON CONFLICT DO NOTHING`,
  );
  if (stored === 0) throw new AcmeProblem("badNonce", "The nonce has been used.");
}
