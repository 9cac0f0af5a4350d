import {
  constants,
  createECDH,
  createHmac,
  createPrivateKey,
  createPublicKey,
  privateDecrypt,
  publicEncrypt,
} from "node:crypto";
import { KeysteadError } from "@/lib/core/errors";
import { readEmbedded } from "../asn1/read";
import { damaged } from "../faults";
import { type PrivateKey, spkiOf } from "../keys/private-key";
import { unwrapWithEcies, wrapWithEcies } from "./ecies";
import type { Bytes } from "./encrypted-value";
import { AES_KEY_SIZES, hasSizeFor, requireRecipientKey, uncompressedSize } from "./recipient-key";

export interface UnwrappedKey {
  key: Uint8Array;
  /** False for the stand-in that follows bad RSA padding. */
  isGenuine: boolean;
}

/** One message for every cause, since telling them apart would let a sender decrypt other values. */
export function decryptionFailed(): KeysteadError {
  return new KeysteadError(
    "decryption_failed",
    "This cannot be decrypted: it was encrypted for another key, or it was altered.",
  );
}

export async function wrapKey(spki: Buffer, key: Uint8Array): Promise<Bytes> {
  const recipient = requireRecipientKey(spki);
  try {
    if (recipient.algorithm === "RSA") {
      const padding = constants.RSA_PKCS1_PADDING;
      return new Uint8Array(
        publicEncrypt({ key: createPublicKey({ key: spki, format: "der", type: "spki" }), padding }, key),
      );
    }
    const oneTime = createECDH(recipient.curve);
    const point = oneTime.generateKeys();
    return await wrapWithEcies({ point, shared: oneTime.computeSecret(recipient.point) }, key);
  } catch (error) {
    throw damaged("its public key is not valid", error);
  }
}

/** 1 if the block is `00 02 nonzero… 00` and then `size` bytes, else 0, without a branch on its content. */
function isPaddedFor(block: Buffer, size: number): number {
  const separator = block.length - size - 1;
  if (separator < 10) return 0;
  let faults = block.readUInt8(0) | (block.readUInt8(1) ^ 2) | block.readUInt8(separator);
  for (let at = 2; at < separator; at++) faults |= (block.readUInt8(at) - 1) >>> 31;
  return (faults - 1) >>> 31;
}

/**
 * Node refuses PKCS#1 v1.5 here, because an answer that shows whether the padding was right breaks RSA.
 * So bad padding yields a key too, which only the private key's holder can tell from a real one (RFC 3218 §2.3.2).
 */
function unwrapWithRsa(privateKey: PrivateKey, wrapped: Bytes): UnwrappedKey {
  const padding = constants.RSA_NO_PADDING;
  const block = privateDecrypt(
    { key: createPrivateKey({ key: privateKey, format: "der", type: "pkcs8" }), padding },
    wrapped,
  );
  const standIn = createHmac("sha256", privateKey).update(wrapped).digest();
  const size = AES_KEY_SIZES.reduce((found, each) => found | (each & -isPaddedFor(block, each)), 0);
  const isBad = (size - 1) >>> 31;
  const tail = block.subarray(-standIn.length);
  const chosen = standIn.map((byte, at) => (byte & -isBad) | (tail.readUInt8(at) & (isBad - 1)));
  return { key: chosen.subarray(-(size | (AES_KEY_SIZES[0] & -isBad))), isGenuine: isBad === 0 };
}

export async function unwrapKey(privateKey: PrivateKey, wrapped: Bytes): Promise<UnwrappedKey> {
  const recipient = requireRecipientKey(spkiOf(privateKey));
  if (!hasSizeFor(recipient, wrapped)) throw decryptionFailed();
  try {
    if (recipient.algorithm === "RSA") return unwrapWithRsa(privateKey, wrapped);
    const own = createECDH(recipient.curve);
    // PKCS#8 holds an ECPrivateKey (RFC 5915), whose second field is the scalar.
    own.setPrivateKey(readEmbedded(readEmbedded(privateKey).at(2).octets()).at(1).octets());
    const point = wrapped.subarray(0, uncompressedSize(recipient.point));
    const key = await unwrapWithEcies({ point, shared: own.computeSecret(point) }, wrapped);
    if (key) return { key, isGenuine: true };
  } catch {
    // A number beyond the modulus, or a point off the curve.
  }
  throw decryptionFailed();
}
