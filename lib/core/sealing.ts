import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";
import type { Prisma } from "./database/database";
import { KeysteadError } from "./errors";

type ColumnsOf<Table extends Prisma.ModelName> = keyof Prisma.TypeMap["model"][Table]["fields"];

/** Every column of the models whose name starts with `sealed`, as `Table.column`. */
export type SealedColumn = {
  [Table in Prisma.ModelName]: `${Table}.${ColumnsOf<Table> & `sealed${string}`}`;
}[Prisma.ModelName];

/**
 * Where a sealed value lives: its column and its row's id. Copied to another place, it no longer opens.
 * In a setting it is in base64, alone or between spaces. A rotation finds it in these places and in no other.
 */
export type SealedPlace = `${SealedColumn | "Setting.value"}:${string}`;

export interface Sealer {
  /** Names the master key without revealing it. */
  readonly keyId: string;
  seal(place: SealedPlace, secret: Uint8Array | string): Uint8Array<ArrayBuffer>;
  open(place: SealedPlace, sealed: Uint8Array): Buffer;
  /** HMAC-SHA-256 under a key that every node shares. A rotation of the master key voids what was signed. */
  sign(purpose: string, data: Uint8Array | string): Buffer;
  /** Like `sign`, but it stays the same after a rotation. So never use it to authenticate anyone. */
  fingerprint(purpose: string, data: Uint8Array | string): Buffer;
}

/** What a rotation hands on from earlier master keys. */
export interface InheritedKeys {
  /** The master key before this one, while values are still sealed under it. */
  retiring?: Uint8Array | undefined;
  fingerprinting?: Uint8Array | undefined;
}

// A sealed value is: format (1 byte), key id (8), nonce (12), ciphertext, tag (16).
const FORMAT = 1;
const KEY_ID_BYTES = 8;
const HEADER_BYTES = 1 + KEY_ID_BYTES;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

function derive(masterKey: Uint8Array, use: string, length = 32): Buffer {
  return Buffer.from(hkdfSync("sha256", masterKey, "", `keystead ${use}`, length));
}

export function idOfKey(masterKey: Uint8Array): string {
  return derive(masterKey, "key id", KEY_ID_BYTES).toString("hex");
}

export function fingerprintingKeyOf(masterKey: Uint8Array): Buffer {
  return derive(masterKey, "fingerprinting");
}

/** The id of the key that sealed these bytes, or `undefined` if they do not have the form of a sealed value. */
export function sealedUnder(bytes: Uint8Array): string | undefined {
  if (bytes[0] !== FORMAT || bytes.length < HEADER_BYTES + NONCE_BYTES + TAG_BYTES) return undefined;
  return Buffer.from(bytes.subarray(1, HEADER_BYTES)).toString("hex");
}

function signingWith(key: Uint8Array): Sealer["sign"] {
  return (purpose, data) => createHmac("sha256", key).update(`${purpose}\0`).update(data).digest();
}

export function createSealer(masterKey: Uint8Array, inherited: InheritedKeys = {}): Sealer {
  const sealingKey = derive(masterKey, "sealing");
  const keyId = idOfKey(masterKey);
  const header = Buffer.from([FORMAT, ...Buffer.from(keyId, "hex")]);
  const retiring = inherited.retiring && createSealer(inherited.retiring);

  return {
    keyId,

    seal(place, secret) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv("aes-256-gcm", sealingKey, nonce);
      cipher.setAAD(Buffer.concat([header, Buffer.from(place)]));
      return new Uint8Array(
        Buffer.concat([header, nonce, cipher.update(secret), cipher.final(), cipher.getAuthTag()]),
      );
    },

    open(place, sealed) {
      if (retiring && sealedUnder(sealed) === retiring.keyId) return retiring.open(place, sealed);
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

    sign: signingWith(derive(masterKey, "signing")),
    fingerprint: signingWith(inherited.fingerprinting ?? fingerprintingKeyOf(masterKey)),
  };
}
