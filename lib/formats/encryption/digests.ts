import { hash } from "node:crypto";
import { unsupported } from "../faults";

export interface Digest {
  name: string;
  oid: string;
  hmacOid?: string;
  size: number;
  blockSize: number;
}

const nist = "2.16.840.1.101.3.4.2";
const rsadsi = "1.2.840.113549.2";

export const md5: Digest = { name: "md5", oid: `${rsadsi}.5`, size: 16, blockSize: 64 };
export const sha1 = { name: "sha1", oid: "1.3.14.3.2.26", hmacOid: `${rsadsi}.7`, size: 20, blockSize: 64 };
export const sha256 = { name: "sha256", oid: `${nist}.1`, hmacOid: `${rsadsi}.9`, size: 32, blockSize: 64 };

const digests: Digest[] = [
  md5,
  sha1,
  sha256,
  { name: "sha224", oid: `${nist}.4`, hmacOid: `${rsadsi}.8`, size: 28, blockSize: 64 },
  { name: "sha384", oid: `${nist}.2`, hmacOid: `${rsadsi}.10`, size: 48, blockSize: 128 },
  { name: "sha512", oid: `${nist}.3`, hmacOid: `${rsadsi}.11`, size: 64, blockSize: 128 },
  { name: "sha512-224", oid: `${nist}.5`, hmacOid: `${rsadsi}.12`, size: 28, blockSize: 128 },
  { name: "sha512-256", oid: `${nist}.6`, hmacOid: `${rsadsi}.13`, size: 32, blockSize: 128 },
  { name: "sha3-256", oid: `${nist}.8`, hmacOid: `${nist}.14`, size: 32, blockSize: 136 },
  { name: "sha3-384", oid: `${nist}.9`, hmacOid: `${nist}.15`, size: 48, blockSize: 104 },
  { name: "sha3-512", oid: `${nist}.10`, hmacOid: `${nist}.16`, size: 64, blockSize: 72 },
];

/** Takes the OID of a digest, or of the HMAC over it. */
export function digestOf(oid: string): Digest {
  const digest = digests.find((known) => known.oid === oid || known.hmacOid === oid);
  if (!digest) throw unsupported(`the digest ${oid}`);
  return digest;
}

/** Digests the input, then each digest in turn. Going through a string is 2.5 times as fast as a new Buffer a round. */
export function iterateDigest({ name }: Digest, input: Buffer, iterations: number): Buffer {
  const block = hash(name, input, "buffer");
  for (let round = 1; round < iterations; round++) block.write(hash(name, block, "binary"), "binary");
  return block;
}
