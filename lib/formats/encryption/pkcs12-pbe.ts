import { randomBytes } from "node:crypto";
import type { Element } from "../asn1/read";
import * as der from "../asn1/write";
import { type Cipher, decipher, encipher, rc2, tripleDes, twoKeyDes } from "./ciphers";
import { type Digest, iterateDigest, sha1 } from "./digests";
import { readSaltAndIterations, type Scheme } from "./scheme";

const arc = "1.2.840.113549.1.12.1";

export const pkcs12Ciphers = new Map<string, Cipher>([
  [`${arc}.3`, tripleDes],
  [`${arc}.4`, twoKeyDes],
  [`${arc}.5`, rc2(16)],
  [`${arc}.6`, rc2(5)],
]);

/** RFC 7292 §B.1: UTF-16BE with a terminator. */
export function bmpPassword(password: string): Buffer {
  return der.utf16be(`${password}\0`);
}

/** Producers disagree on the empty password, and OpenSSL before 1.1 widened each byte of UTF-8. */
export function bmpPasswords(password: string): Buffer[] {
  if (password === "") return [bmpPassword(""), Buffer.alloc(0)];
  return [...new Set([password, Buffer.from(password).toString("latin1")])].map(bmpPassword);
}

const purposes = { key: 1, iv: 2, mac: 3 } as const;

export interface Derivation {
  digest: Digest;
  password: Buffer;
  salt: Buffer;
  iterations: number;
}

/** RFC 7292 §B.2, which node:crypto does not expose. */
export function derivePkcs12(from: Derivation, purpose: keyof typeof purposes, size: number): Buffer {
  const { blockSize } = from.digest;
  const fillBlocks = (bytes: Buffer): Buffer =>
    bytes.length === 0 ? bytes : Buffer.alloc(Math.ceil(bytes.length / blockSize) * blockSize, bytes);
  const input = Buffer.concat([
    Buffer.alloc(blockSize, purposes[purpose]),
    fillBlocks(from.salt),
    fillBlocks(from.password),
  ]);
  const output = Buffer.alloc(size);
  for (let filled = 0; filled < size; ) {
    const block = iterateDigest(from.digest, input, from.iterations);
    filled += block.copy(output, filled);
    const addend = Buffer.alloc(blockSize, block);
    for (let start = blockSize; start < input.length; start += blockSize) {
      for (let index = blockSize - 1, carry = 1; index >= 0; index--, carry >>= 8) {
        carry += input.readUInt8(start + index) + addend.readUInt8(index);
        input[start + index] = carry;
      }
    }
  }
  return output;
}

function keyAndIv(cipher: Cipher, from: Derivation): [Buffer, Buffer] {
  return [derivePkcs12(from, "key", cipher.keySize), derivePkcs12(from, "iv", cipher.ivSize)];
}

export function readPkcs12Scheme(cipher: Cipher, parameters: Element): Scheme {
  const { salt, iterations } = readSaltAndIterations(parameters);
  return {
    rounds: iterations * (Math.ceil(cipher.keySize / sha1.size) + 1),
    *decrypt(text, data) {
      for (const password of bmpPasswords(text))
        yield decipher(cipher, ...keyAndIv(cipher, { digest: sha1, password, salt, iterations }), data);
    },
  };
}

/** The count that old devices were tested with: OpenSSL's default. */
export const legacyIterations = 2048;

export function encryptLegacy(password: string, plain: Buffer): { algorithm: Buffer; data: Buffer } {
  const from = {
    digest: sha1,
    password: bmpPassword(password),
    salt: randomBytes(8),
    iterations: legacyIterations,
  };
  return {
    algorithm: der.sequence(
      der.oid(`${arc}.3`),
      der.sequence(der.octetString(from.salt), der.integer(from.iterations)),
    ),
    data: encipher(tripleDes, ...keyAndIv(tripleDes, from), plain),
  };
}
