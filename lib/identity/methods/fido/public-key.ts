import { createPublicKey, type JsonWebKey, type KeyObject } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { notAccepted } from "./ceremony-checks";

interface Scheme {
  /** The COSE key type and curve that the algorithm goes with (RFC 9053; WebAuthn Level 3, section 5.8.5). */
  keyType: number;
  curve?: number;
  jwk: JsonWebKey;
}

const schemes = new Map<number, Scheme>([
  [-7, { keyType: 2, curve: 1, jwk: { kty: "EC", crv: "P-256" } }],
  [-8, { keyType: 1, curve: 6, jwk: { kty: "OKP", crv: "Ed25519" } }],
  [-257, { keyType: 3, jwk: { kty: "RSA" } }],
]);

/** ES256, EdDSA and RS256: the one list, both for what is offered and for what is accepted. */
export const algorithms = [...schemes.keys()];

const MIN_RSA_BITS = 2048;

function importKey(cose: Map<number, unknown>, { keyType, curve, jwk }: Scheme): KeyObject | undefined {
  if (cose.get(1) !== keyType || (curve !== undefined && cose.get(-1) !== curve)) return undefined;
  const part = (label: number): string => {
    const bytes = cose.get(label);
    return bytes instanceof Uint8Array ? Buffer.from(bytes).toString("base64url") : "";
  };
  const numbers = jwk.kty === "RSA" ? { n: part(-1), e: part(-2) } : { x: part(-2), y: part(-3) };
  try {
    const key = createPublicKey({ format: "jwk", key: { ...jwk, ...numbers } });
    return jwk.kty === "RSA" && (key.asymmetricKeyDetails?.modulusLength ?? 0) < MIN_RSA_BITS
      ? undefined
      : key;
  } catch {
    return undefined;
  }
}

/** Reads a COSE key, and refuses one whose type, curve or size does not go with its algorithm. */
export function readPublicKey(publicKey: Uint8Array<ArrayBuffer>): KeyObject {
  const cose = isoCBOR.decodeFirst<Map<number, unknown>>(publicKey);
  const scheme = schemes.get(Number(cose.get(3)));
  const key = scheme && importKey(cose, scheme);
  if (!key) throw notAccepted("This key is not a valid P-256, Ed25519 or RSA key of at least 2,048 bits.");
  return key;
}
