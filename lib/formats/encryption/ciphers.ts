import { createCipheriv, createDecipheriv } from "node:crypto";
import { createRequire } from "node:module";
import type Forge from "node-forge";
import { damaged } from "../faults";

/** A block cipher in CBC mode with PKCS#7 padding. */
export interface Cipher {
  name: string;
  oid?: string;
  keySize: number;
  ivSize: number;
}

export const des: Cipher = { name: "des-cbc", oid: "1.3.14.3.2.7", keySize: 8, ivSize: 8 };
export const twoKeyDes: Cipher = { name: "des-ede-cbc", keySize: 16, ivSize: 8 };
export const tripleDes: Cipher = { name: "des-ede3-cbc", oid: "1.2.840.113549.3.7", keySize: 24, ivSize: 8 };
export const aes256 = { name: "aes-256-cbc", oid: "2.16.840.1.101.3.4.1.42", keySize: 32, ivSize: 16 };
export const rc2 = (keySize: number): Cipher => ({ name: "rc2-cbc", keySize, ivSize: 8 });

const ciphers: Cipher[] = [
  des,
  twoKeyDes,
  tripleDes,
  aes256,
  { name: "aes-128-cbc", oid: "2.16.840.1.101.3.4.1.2", keySize: 16, ivSize: 16 },
  { name: "aes-192-cbc", oid: "2.16.840.1.101.3.4.1.22", keySize: 24, ivSize: 16 },
  ...[16, 24, 32].flatMap((keySize, index) => [
    { name: `camellia-${keySize * 8}-cbc`, oid: `1.2.392.200011.61.1.1.1.${2 + index}`, keySize, ivSize: 16 },
    { name: `aria-${keySize * 8}-cbc`, oid: `1.2.410.200046.1.1.${2 + 5 * index}`, keySize, ivSize: 16 },
  ]),
];

export function findCipher(nameOrOid: string): Cipher | undefined {
  return ciphers.find(({ name, oid }) => name === nameOrOid || oid === nameOrOid);
}

export function encipher(cipher: Cipher, key: Buffer, iv: Buffer, plain: Buffer): Buffer {
  const stream = createCipheriv(cipher.name, key, iv);
  return Buffer.concat([stream.update(plain), stream.final()]);
}

/** Returns `undefined` if the padding is wrong, as it mostly is under a wrong key. */
export function decipher(cipher: Cipher, key: Buffer, iv: Buffer, data: Buffer): Buffer | undefined {
  if (iv.length !== cipher.ivSize || data.length === 0 || data.length % cipher.ivSize !== 0)
    throw damaged("an encrypted part has the wrong length");
  // OpenSSL 3 has dropped RC2 and single DES. The latter is triple DES under one key.
  if (cipher.name === "rc2-cbc") return decipherRc2(key, iv, data);
  if (cipher === des) return decipher(tripleDes, Buffer.concat([key, key, key]), iv, data);
  const stream = createDecipheriv(cipher.name, key, iv);
  try {
    return Buffer.concat([stream.update(data), stream.final()]);
  } catch {
    return undefined;
  }
}

function decipherRc2(key: Buffer, iv: Buffer, data: Buffer): Buffer | undefined {
  // Only this one module of node-forge is loaded, and only for a file that needs it.
  const require = createRequire(import.meta.url);
  require("node-forge/lib/rc2");
  const forge: typeof Forge = require("node-forge/lib/forge");
  const stream = forge.rc2.createDecryptionCipher(key.toString("latin1"), key.length * 8);
  stream.start(iv.toString("latin1"));
  stream.update(forge.util.createBuffer(data.toString("latin1")));
  return stream.finish() ? Buffer.from(stream.output.getBytes(), "latin1") : undefined;
}
