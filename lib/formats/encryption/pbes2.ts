import { pbkdf2Sync, randomBytes, scryptSync } from "node:crypto";
import type { Element } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { damaged, unsupported } from "../faults";
import { aes256, type Cipher, decipher, encipher, findCipher, rc2 } from "./ciphers";
import { digestOf, sha1, sha256 } from "./digests";
import { type Costly, readIterations, readSaltAndIterations, type Scheme } from "./scheme";

export const pbes2Oid = "1.2.840.113549.1.5.13";
const pbkdf2Oid = "1.2.840.113549.1.5.12";
const scryptOid = "1.3.6.1.4.1.11591.4.11";
const rc2Oid = "1.2.840.113549.3.2";

interface KeyDerivation extends Costly {
  /** The key size that the parameters state, if they do. */
  keySize: number | undefined;
  derive(password: string, keySize: number): Buffer;
}

/** PBKDF2 (RFC 8018 §A.2) or scrypt (RFC 7914 §7). Both take the password as UTF-8. */
export function readKeyDerivation(algorithm: Element): KeyDerivation {
  const oid = algorithm.at(0).oid();
  if (oid === scryptOid) return readScrypt(algorithm.at(1));
  if (oid !== pbkdf2Oid) throw unsupported(`the key derivation ${oid}`);
  const parameters = algorithm.at(1);
  const { salt, iterations } = readSaltAndIterations(parameters);
  const keySize = parameters.children[2]?.tag === tags.integer ? parameters.at(2).number() : undefined;
  if (keySize === 0 || (keySize ?? 0) > 128) throw damaged("a key length is out of range");
  const digest = digestOf(parameters.find(tags.sequence)?.at(0).oid() ?? sha1.oid);
  return {
    rounds: iterations * Math.ceil((keySize ?? 32) / digest.size),
    keySize,
    derive: (password, size) => pbkdf2Sync(password, salt, iterations, size, digest.name),
  };
}

function readScrypt(parameters: Element): KeyDerivation {
  const [N, r, p] = [1, 2, 3].map((index) => readIterations(parameters.at(index))) as [
    number,
    number,
    number,
  ];
  return {
    rounds: 2 * N * r * p,
    keySize: undefined,
    derive(password, size) {
      try {
        return scryptSync(password, parameters.at(0).octets(), size, { N, r, p, maxmem: 256 * 1024 * 1024 });
      } catch {
        throw unsupported(`scrypt with N=${N}, r=${r} and p=${p}`, "It may use at most 256 MiB.");
      }
    },
  };
}

function readCipher(algorithm: Element, keySize = 16): [Cipher, iv: Buffer] {
  const oid = algorithm.at(0).oid();
  if (oid === rc2Oid) return [rc2(keySize), algorithm.at(1).at(1).octets()];
  const cipher = findCipher(oid);
  if (!cipher) throw unsupported(`the cipher ${oid}`);
  return [cipher, algorithm.at(1).octets()];
}

export function readPbes2(parameters: Element): Scheme {
  const derivation = readKeyDerivation(parameters.at(0));
  const [cipher, iv] = readCipher(parameters.at(1), derivation.keySize);
  return {
    rounds: derivation.rounds,
    decrypt: (password, data) => [decipher(cipher, derivation.derive(password, cipher.keySize), iv, data)],
  };
}

/** The same as keytool's, so that a store opens as quickly as the one it replaces. */
export const modernIterations = 10_000;

export function encryptModern(password: string, plain: Buffer): { algorithm: Buffer; data: Buffer } {
  const salt = randomBytes(20);
  const iv = randomBytes(aes256.ivSize);
  const pbkdf2 = der.sequence(
    der.octetString(salt),
    der.integer(modernIterations),
    der.integer(aes256.keySize),
    der.sequence(der.oid(sha256.hmacOid), der.nullValue),
  );
  const parameters = der.sequence(
    der.sequence(der.oid(pbkdf2Oid), pbkdf2),
    der.sequence(der.oid(aes256.oid), der.octetString(iv)),
  );
  return {
    algorithm: der.sequence(der.oid(pbes2Oid), parameters),
    data: encipher(
      aes256,
      pbkdf2Sync(password, salt, modernIterations, aes256.keySize, sha256.name),
      iv,
      plain,
    ),
  };
}
