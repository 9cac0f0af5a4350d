import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";
import { KeysteadError } from "./errors";

/** Where a sealed value lives, as `Table.column:id`. Copied to another place, it no longer opens. */
export type SealedPlace = `${string}.${string}:${string}`;

export interface Sealer {
  /** Names the master key without revealing it. */
  readonly keyId: string;
  seal(place: SealedPlace, secret: Uint8Array | string): Uint8Array<ArrayBuffer>;
  open(place: SealedPlace, sealed: Uint8Array): Buffer;
  /** HMAC-SHA-256 under a key that every node shares. */
  sign(purpose: string, data: Uint8Array | string): Buffer;
}

// A sealed value is: format (1 byte), key id (8), nonce (12), ciphertext, tag (16).
const FORMAT = 1;
const KEY_ID_BYTES = 8;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function createSealer(masterKey: Uint8Array): Sealer {
  const derive = (use: string, length: number): Buffer =>
    Buffer.from(hkdfSync("sha256", masterKey, "", `keystead ${use}`, length));
  const sealingKey = derive("sealing", 32);
  const signingKey = derive("signing", 32);
  const keyId = derive("key id", KEY_ID_BYTES);
  const header = Buffer.from([FORMAT, ...keyId]);

  return {
    keyId: keyId.toString("hex"),

    seal(place, secret) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv("aes-256-gcm", sealingKey, nonce);
      cipher.setAAD(Buffer.concat([header, Buffer.from(place)]));
      return new Uint8Array(
        Buffer.concat([header, nonce, cipher.update(secret), cipher.final(), cipher.getAuthTag()]),
      );
    },

    open(place, sealed) {
      const start = header.length + NONCE_BYTES;
      try {
        const nonce = sealed.subarray(header.length, start);
        const decipher = createDecipheriv("aes-256-gcm", sealingKey, nonce, { authTagLength: TAG_BYTES });
        decipher.setAAD(Buffer.concat([sealed.subarray(0, header.length), Buffer.from(place)]));
        decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
        return Buffer.concat([decipher.update(sealed.subarray(start, -TAG_BYTES)), decipher.final()]);
      } catch (cause) {
        const message = `The sealed value ${place} does not open: it was altered, or sealed under another master key.`;
        throw new KeysteadError("seal_broken", message, { cause });
      }
    },

    sign: (purpose, data) => createHmac("sha256", signingKey).update(`${purpose}\0`).update(data).digest(),
  };
}
