import { createPublicKey, hash, type KeyObject } from "node:crypto";
import { type Element, readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import { unlessDamaged } from "../faults";
import { sha256 } from "../fingerprint";
import type { PublicKeyView } from "../views";

const algorithms = new Map<string, { name: string; bits?: number }>([
  ["1.2.840.113549.1.1.1", { name: "RSA" }],
  ["1.2.840.113549.1.1.10", { name: "RSA-PSS" }],
  ["1.2.840.10040.4.1", { name: "DSA" }],
  ["1.2.840.10045.2.1", { name: "EC" }],
  ["1.3.101.110", { name: "X25519", bits: 255 }],
  ["1.3.101.111", { name: "X448", bits: 448 }],
  ["1.3.101.112", { name: "Ed25519", bits: 255 }],
  ["1.3.101.113", { name: "Ed448", bits: 448 }],
]);

const curves = new Map<string, [name: string, bits: number]>([
  ["1.2.840.10045.3.1.1", ["P-192", 192]],
  ["1.3.132.0.33", ["P-224", 224]],
  ["1.2.840.10045.3.1.7", ["P-256", 256]],
  ["1.3.132.0.34", ["P-384", 384]],
  ["1.3.132.0.35", ["P-521", 521]],
  ["1.3.132.0.10", ["secp256k1", 256]],
  ["1.3.36.3.3.2.8.1.1.7", ["brainpoolP256r1", 256]],
  ["1.3.36.3.3.2.8.1.1.11", ["brainpoolP384r1", 384]],
  ["1.3.36.3.3.2.8.1.1.13", ["brainpoolP512r1", 512]],
]);

function bitLength(integer: Element): number {
  const bytes = integer.magnitude();
  return bytes.length * 8 - (Math.clz32(bytes[0] ?? 0) - 24);
}

/** Reads a SubjectPublicKeyInfo directly: loading it into OpenSSL costs more than the rest of a certificate. */
export function describePublicKey(spki: Buffer): PublicKeyView {
  const info = readEmbedded(spki);
  const oid = info.at(0).at(0).oid();
  const parameters = info.at(0).children[1];
  const { name = oid, bits: fixedBits } = algorithms.get(oid) ?? {};
  const curveOid =
    name === "EC" && parameters?.tag === tags.oid ? unlessDamaged(() => parameters.oid()) : undefined;
  const [curve = curveOid, curveBits] = curves.get(curveOid ?? "") ?? [];
  const bits = unlessDamaged(() => {
    if (name.startsWith("RSA")) return bitLength(readEmbedded(info.at(1).bits()).at(0));
    return name === "DSA" && parameters ? bitLength(parameters.at(0)) : (fixedBits ?? curveBits);
  });
  return { algorithm: name, bits: bits ?? null, curve: curve ?? null, spkiSha256: sha256(spki) };
}

/** Returns `undefined` for a key that Node cannot use. */
export function loadPublicKey(spki: Buffer): KeyObject | undefined {
  try {
    return createPublicKey({ key: spki, format: "der", type: "spki" });
  } catch {
    return undefined;
  }
}

/** An EC point has several encodings, so different bytes can be the same key. */
export function samePublicKey(first: Buffer, second: Buffer): boolean {
  if (first.equals(second)) return true;
  if ([first, second].some((spki) => describePublicKey(spki).algorithm !== "EC")) return false;
  const other = loadPublicKey(second);
  return other !== undefined && loadPublicKey(first)?.equals(other) === true;
}

/** RFC 5280 §4.2.1.2, method 1. */
export function keyIdentifier(spki: Buffer): Buffer {
  return hash("sha1", readEmbedded(spki).at(1).bits(), "buffer");
}
