import type { Bytes } from "./encrypted-value";

// Bouncy Castle's "ECIES": IEEE 1363a with KDF2, an XOR mask and HMAC, all on SHA-1.
// It runs on Web Crypto, so the command and the page share it.

const MAC_KEY_BYTES = 32;
const SHA1_BYTES = 20;
export const TAG_BYTES = SHA1_BYTES;

/** The outcome of an ECDH with a one-time key. */
export interface Agreement {
  /** The one-time public key, uncompressed. */
  point: Uint8Array;
  /** The x-coordinate of the shared point. */
  shared: Uint8Array;
}

function join(...parts: Iterable<number>[]): Bytes {
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

/** Masking twice gives the data back. */
async function mask({ point, shared }: Agreement, data: Uint8Array): Promise<[Bytes, macKey: CryptoKey]> {
  const stream: number[] = [];
  for (let counter = 1; stream.length < MAC_KEY_BYTES + data.length; counter++)
    stream.push(
      ...new Uint8Array(await crypto.subtle.digest("SHA-1", join(point, shared, [0, 0, 0, counter]))),
    );
  const macKey = join(stream.slice(0, MAC_KEY_BYTES));
  return [
    Uint8Array.from(data, (byte, index) => byte ^ (stream[MAC_KEY_BYTES + index] ?? 0)),
    await crypto.subtle.importKey("raw", macKey, { name: "HMAC", hash: "SHA-1" }, false, ["sign", "verify"]),
  ];
}

/** The MAC also covers the length of an encoding parameter, which is empty. */
const authenticated = (masked: Uint8Array): Bytes => join(masked, new Uint8Array(8));

export async function wrapWithEcies(agreement: Agreement, key: Uint8Array): Promise<Bytes> {
  const [masked, macKey] = await mask(agreement, key);
  const tag = await crypto.subtle.sign("HMAC", macKey, authenticated(masked));
  return join(agreement.point, masked, new Uint8Array(tag));
}

/** Returns `undefined` if the tag is wrong. */
export async function unwrapWithEcies(agreement: Agreement, wrapped: Bytes): Promise<Bytes | undefined> {
  const masked = wrapped.subarray(agreement.point.length, -TAG_BYTES);
  const [key, macKey] = await mask(agreement, masked);
  const isGenuine = await crypto.subtle.verify(
    "HMAC",
    macKey,
    wrapped.subarray(-TAG_BYTES),
    authenticated(masked),
  );
  return isGenuine ? key : undefined;
}
