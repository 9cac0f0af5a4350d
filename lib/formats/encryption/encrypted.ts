import { type Element, readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { unlessDamaged, unsupported } from "../faults";
import { encryptJceks, jceksProtectorOid, readJceksScheme } from "./jceks-protector";
import { encryptJks, jksProtectorOid, jksScheme } from "./jks-protector";
import { pbes1Suites, readPbes1 } from "./pbes1";
import { encryptModern, pbes2Oid, readPbes2 } from "./pbes2";
import { encryptLegacy, pkcs12Ciphers, readPkcs12Scheme } from "./pkcs12-pbe";
import type { Scheme } from "./scheme";

/** Bytes under a password, with the DER AlgorithmIdentifier that says how. */
export interface Encrypted {
  algorithm: Buffer;
  data: Buffer;
}

/** How each kind of store encrypts. */
export const encryptors = {
  pkcs12: encryptModern,
  "pkcs12-legacy": encryptLegacy,
  jks: encryptJks,
  jceks: encryptJceks,
} satisfies Record<string, (password: string, plain: Buffer) => Encrypted>;

/** RFC 5958 §3: EncryptedPrivateKeyInfo. */
export function readEncrypted(info: Element): Encrypted {
  return { algorithm: info.at(0).expect(tags.sequence).raw, data: info.at(1).octets() };
}

export function writeEncrypted({ algorithm, data }: Encrypted): Buffer {
  return der.sequence(algorithm, der.octetString(data));
}

export function isModern({ algorithm }: Encrypted): boolean {
  return readEmbedded(algorithm).at(0).oid() === pbes2Oid;
}

export function schemeOf({ algorithm }: Encrypted): Scheme {
  const identifier = readEmbedded(algorithm);
  const oid = identifier.at(0).oid();
  if (oid === pbes2Oid) return readPbes2(identifier.at(1));
  if (oid === jksProtectorOid) return jksScheme;
  if (oid === jceksProtectorOid) return readJceksScheme(identifier.at(1));
  const cipher = pkcs12Ciphers.get(oid);
  if (cipher) return readPkcs12Scheme(cipher, identifier.at(1));
  const suite = pbes1Suites.get(oid);
  if (suite) return readPbes1(suite, identifier.at(1));
  const name = /^1\.2\.840\.113549\.1\.12\.1\.[12]$/.test(oid) ? "RC4" : oid;
  throw unsupported(`encryption with ${name}`, "Export the file again with AES or triple DES.");
}

/** One wrong password in 256 gives valid padding, so the plaintext must also have its expected shape. */
export function decryptAs<T>(
  scheme: Scheme,
  data: Buffer,
  password: string,
  read: (plain: Buffer) => T,
): T | undefined {
  for (const plain of scheme.decrypt(password, data)) {
    const value = plain && unlessDamaged(() => read(plain));
    if (value !== undefined) return value;
  }
  return undefined;
}
