import { hash, randomBytes } from "node:crypto";
import type { Element } from "../asn1/read";
import * as der from "../asn1/write";
import { damaged } from "../faults";
import { decipher, encipher, tripleDes } from "./ciphers";
import { readSaltAndIterations, type Scheme } from "./scheme";

// How JCEKS protects a key: Java's own PBEWithMD5AndTripleDES.

export const jceksProtectorOid = "1.3.6.1.4.1.42.2.19.1";

/** The same as keytool's. */
export const jceksIterations = 200_000;

function keyAndIv(password: string, salt: Buffer, iterations: number): [Buffer, Buffer] {
  const [first, second] = [Buffer.from(salt.subarray(0, 4)), salt.subarray(4)];
  if (first.equals(second)) first.reverse();
  const secret = Buffer.from(password);
  const derived = Buffer.concat(
    [first, second].map((half) => {
      const input = Buffer.concat([hash("md5", Buffer.concat([half, secret]), "buffer"), secret]);
      for (let round = 1; round < iterations; round++) input.write(hash("md5", input, "binary"), "binary");
      return input.subarray(0, 16);
    }),
  );
  return [derived.subarray(0, 24), derived.subarray(24)];
}

export function readJceksScheme(parameters: Element): Scheme {
  const { salt, iterations } = readSaltAndIterations(parameters);
  if (salt.length !== 8) throw damaged("a salt has the wrong length");
  return {
    rounds: 2 * iterations,
    decrypt: (password, data) => [decipher(tripleDes, ...keyAndIv(password, salt, iterations), data)],
  };
}

export function encryptJceks(password: string, plain: Buffer): { algorithm: Buffer; data: Buffer } {
  const salt = randomBytes(8);
  // Java versions disagree on a salt whose halves are equal.
  if (salt.readUInt32BE(0) === salt.readUInt32BE(4)) return encryptJceks(password, plain);
  const parameters = der.sequence(der.octetString(salt), der.integer(jceksIterations));
  return {
    algorithm: der.sequence(der.oid(jceksProtectorOid), parameters),
    data: encipher(tripleDes, ...keyAndIv(password, salt, jceksIterations), plain),
  };
}
