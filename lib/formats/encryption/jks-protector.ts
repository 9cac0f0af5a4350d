import { hash, randomBytes, timingSafeEqual } from "node:crypto";
import * as der from "../asn1/write";
import { damaged } from "../faults";
import type { Scheme } from "./scheme";

// How JKS protects a key: salt, the key XORed with a chain of SHA-1 digests, and a check digest.

export const jksProtectorOid = "1.3.6.1.4.1.42.2.17.1.1";
const digestSize = 20;

function digest(password: string, bytes: Buffer): Buffer {
  return hash("sha1", Buffer.concat([der.utf16be(password), bytes]), "buffer");
}

function applyStream(password: string, salt: Buffer, input: Buffer): Buffer {
  let block = salt;
  return Buffer.from(
    input.map((byte, index) => {
      if (index % digestSize === 0) block = digest(password, block);
      return byte ^ block.readUInt8(index % digestSize);
    }),
  );
}

export const jksScheme: Scheme = {
  rounds: 1,
  decrypt(password, data) {
    if (data.length <= 2 * digestSize) throw damaged("a protected key is too short");
    const plain = applyStream(password, data.subarray(0, digestSize), data.subarray(digestSize, -digestSize));
    return timingSafeEqual(digest(password, plain), data.subarray(-digestSize)) ? [plain] : [];
  },
};

export function encryptJks(password: string, plain: Buffer): { algorithm: Buffer; data: Buffer } {
  const salt = randomBytes(digestSize);
  return {
    algorithm: der.sequence(der.oid(jksProtectorOid), der.nullValue),
    data: Buffer.concat([salt, applyStream(password, salt, plain), digest(password, plain)]),
  };
}
