import { hash } from "node:crypto";
import type { Element } from "../asn1/read";
import { unsupported } from "../faults";
import { type Cipher, decipher, des, findCipher, rc2 } from "./ciphers";
import { type Digest, iterateDigest, md5, sha1 } from "./digests";
import { readSaltAndIterations, type Scheme } from "./scheme";

export const pbes1Suites = new Map<string, [Digest, Cipher]>([
  ["1.2.840.113549.1.5.3", [md5, des]],
  ["1.2.840.113549.1.5.6", [md5, rc2(8)]],
  ["1.2.840.113549.1.5.10", [sha1, des]],
  ["1.2.840.113549.1.5.11", [sha1, rc2(8)]],
]);

/** RFC 8018 §6.1: the default of `openssl pkcs8` before 1.1. */
export function readPbes1([digest, cipher]: [Digest, Cipher], parameters: Element): Scheme {
  const { salt, iterations } = readSaltAndIterations(parameters);
  return {
    rounds: iterations,
    decrypt(password, data) {
      const block = iterateDigest(digest, Buffer.concat([Buffer.from(password), salt]), iterations);
      return [decipher(cipher, block.subarray(0, 8), block.subarray(8, 16), data)];
    },
  };
}

/** The scheme of a PEM block with a `DEK-Info` header: OpenSSL's EVP_BytesToKey, with one round of MD5. */
export function traditionalScheme({ cipher: name, iv }: { cipher: string; iv: Buffer }): Scheme {
  const cipher = findCipher(name);
  if (!cipher) throw unsupported(`the cipher ${name.toUpperCase()}`);
  return {
    rounds: 2,
    decrypt(password, data) {
      const seed = Buffer.concat([Buffer.from(password), iv.subarray(0, 8)]);
      const first = hash("md5", seed, "buffer");
      const key = Buffer.concat([first, hash("md5", Buffer.concat([first, seed]), "buffer")]);
      return [decipher(cipher, key.subarray(0, cipher.keySize), iv, data)];
    },
  };
}
