import { createPrivateKey, createPublicKey, type KeyObject } from "node:crypto";
import { type Element, readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { damaged, unsupported } from "../faults";

/** A private key as unencrypted PKCS#8. It stays bytes, so that a type that Node does not know survives. */
export type PrivateKey = Buffer;

const dsaOid = "1.2.840.10040.4.1";

/** Accepts PKCS#8, and OpenSSL's traditional forms for RSA, EC and DSA. */
export function readPrivateKey(bytes: Buffer): PrivateKey {
  const key = readEmbedded(bytes).expect(tags.sequence);
  key.at(0).expect(tags.integer);
  if (key.at(1).tag === tags.sequence) {
    key.at(1).at(0).oid();
    key.at(2).expect(tags.octetString);
    return key.raw;
  }
  if (key.children.length === 6) return fromTraditionalDsa(key);
  try {
    const type = key.at(1).tag === tags.octetString ? "sec1" : "pkcs1";
    return createPrivateKey({ key: key.raw, format: "der", type }).export({ format: "der", type: "pkcs8" });
  } catch (error) {
    throw damaged("a private key is malformed", error);
  }
}

function fromTraditionalDsa(key: Element): PrivateKey {
  const [p, q, g, x] = [1, 2, 3, 5].map((index) => key.at(index).expect(tags.integer).raw) as [
    Buffer,
    Buffer,
    Buffer,
    Buffer,
  ];
  return der.sequence(
    der.integer(0),
    der.sequence(der.oid(dsaOid), der.sequence(p, q, g)),
    der.octetString(x),
  );
}

/** Returns `undefined` for a key that Node cannot use. */
export function loadPrivateKey(key: PrivateKey): KeyObject | undefined {
  // Loading anything but RSA computes its public half, which oversized parameters would make endless.
  const isRsa = readEmbedded(key).at(1).at(0).oid().startsWith("1.2.840.113549.1.1.");
  if (key.length > (isRsa ? 12_000 : 3000)) return undefined;
  try {
    return createPrivateKey({ key, format: "der", type: "pkcs8" });
  } catch {
    return undefined;
  }
}

/** The key's SubjectPublicKeyInfo, or `undefined` for a key that Node cannot use. */
export function publicKeyOf(key: PrivateKey): Buffer | undefined {
  const loaded = loadPrivateKey(key);
  try {
    return loaded && createPublicKey(loaded).export({ format: "der", type: "spki" });
  } catch {
    return undefined;
  }
}

/** As `publicKeyOf`, for work that cannot go on without it. */
export function spkiOf(key: PrivateKey): Buffer {
  const spki = publicKeyOf(key);
  if (!spki) throw unsupported("this type of key");
  return spki;
}
