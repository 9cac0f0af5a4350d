import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import pLimit from "p-limit";
import { KeysteadError } from "@/lib/core/errors";

interface Cost {
  /** The binary logarithm of scrypt's N. */
  ln: number;
  r: number;
  p: number;
}

/** One of OWASP's equivalent settings for scrypt: 32 MiB, filled three times. */
const COST: Cost = { ln: 15, r: 8, p: 3 };
const MAX_WAITING = 100;

// Node has four threads for such work, and signature checks and file reads need them too.
const twoAtATime = pLimit(2);

function derive(password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> {
  if (twoAtATime.pendingCount >= MAX_WAITING) {
    throw new KeysteadError("unavailable", "The server is busy with other passwords. Try again in a minute.");
  }
  const options = { N: 2 ** ln, r, p, maxmem: 256 * r * 2 ** ln };
  // The same letters, typed on another keyboard, are the same password (NIST SP 800-63B, section 3.1.1.2).
  const text = password.normalize("NFC");
  return twoAtATime(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(text, salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
      }),
  );
}

/** In the PHC string format, which names its own cost. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const encoded = [salt, await derive(password, salt, COST)].map((part) =>
    part.toString("base64").replace(/=+$/, ""),
  );
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${encoded.join("$")}`;
}

/** Takes as long without a hash as with one. */
export async function verifyPassword(password: string, stored: string | undefined): Promise<boolean> {
  const [, ln, r, p, salt = "", key = ""] =
    /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$(.+)\$(.+)$/.exec(stored ?? "") ?? [];
  const cost = key ? { ln: Number(ln), r: Number(r), p: Number(p) } : COST;
  const derived = await derive(password, Buffer.from(salt, "base64"), cost);
  const expected = Buffer.from(key, "base64");
  return expected.length === derived.length && timingSafeEqual(expected, derived);
}
