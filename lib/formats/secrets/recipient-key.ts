import { readEmbedded } from "../asn1/read";
import { unlessDamaged, unsupported } from "../faults";
import { keyLabel } from "../keys/key-types";
import { describePublicKey, loadPublicKey } from "../keys/public-key";
import { TAG_BYTES } from "./ecies";

/** The sizes of AES key that are read. The first is the one that is written. */
export const AES_KEY_SIZES = [16, 24, 32] as const;

/** OpenSSL loads a key on this curve as a type of its own, and then names no curve. */
const SM2_OID = "1.2.156.10197.1.301";

export type RecipientKey =
  | { algorithm: "RSA"; modulus: Buffer; exponent: Buffer }
  | { algorithm: "EC" /** As OpenSSL names it. */; curve: string; point: Buffer };

/** Returns `undefined` for a key that cannot receive a secret. */
export function recipientKeyOf(spki: Buffer): RecipientKey | undefined {
  const { algorithm, curve: curveOid } = describePublicKey(spki);
  const key = loadPublicKey(spki);
  if (!key) return undefined;
  return unlessDamaged((): RecipientKey | undefined => {
    const bits = readEmbedded(spki).at(1).bits();
    if (algorithm === "RSA") {
      const numbers = readEmbedded(bits);
      return { algorithm, modulus: numbers.at(0).magnitude(), exponent: numbers.at(1).magnitude() };
    }
    if (algorithm !== "EC" || bits.length < 2) return undefined;
    const curve = curveOid === SM2_OID ? "SM2" : key.asymmetricKeyDetails?.namedCurve;
    return curve ? { algorithm, curve, point: bits } : undefined;
  });
}

export function requireRecipientKey(spki: Buffer): RecipientKey {
  const key = recipientKeyOf(spki);
  if (key) return key;
  throw unsupported(
    `secrets for this ${keyLabel(describePublicKey(spki))} key`,
    "The format takes RSA keys, and EC keys on a named curve.",
  );
}

/** A certificate may hold its point compressed; a wrapped key never does. */
export function uncompressedSize(point: Buffer): number {
  return point[0] === 2 || point[0] === 3 ? 2 * point.length - 1 : point.length;
}

/** All that can be said of a wrapped key without the private key. */
export function hasSizeFor(key: RecipientKey, wrappedKey: Uint8Array): boolean {
  if (key.algorithm === "RSA") return wrappedKey.length === key.modulus.length;
  return AES_KEY_SIZES.some((size) => wrappedKey.length === uncompressedSize(key.point) + size + TAG_BYTES);
}
