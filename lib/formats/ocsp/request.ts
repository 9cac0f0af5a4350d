import { hash } from "node:crypto";
import { type Element, readEmbedded } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { damaged } from "../faults";
import type { Certificate } from "../x509/certificate";
import { type Extension, readExtensions } from "../x509/extensions";

// RFC 6960 §4.1

const SHA1 = "1.3.14.3.2.26";
const NONCE = "1.3.6.1.5.5.7.48.1.2";
/** RFC 9654 §2.1 allows 128 bytes, to which their own header adds up to three. */
const MAX_NONCE_BYTES = 131;
const MAX_QUESTIONS = 32;

const digests = new Map([
  [SHA1, "sha1"],
  ["2.16.840.1.101.3.4.2.1", "sha256"],
  ["2.16.840.1.101.3.4.2.2", "sha384"],
  ["2.16.840.1.101.3.4.2.3", "sha512"],
]);

/** Names a certificate by its serial, and by hashes of its issuer's name and key. */
export interface CertificateId {
  der: Buffer;
  digest: string | undefined;
  nameHash: Buffer;
  keyHash: Buffer;
  /** Null for a negative or empty one, which no conforming CA has issued. */
  serial: string | null;
}

export interface OcspRequest {
  ids: CertificateId[];
  nonce: Extension | undefined;
}

export function readCertificateId(id: Element): CertificateId {
  const serial = id.at(3).expect(tags.integer);
  return {
    der: id.expect(tags.sequence).raw,
    digest: digests.get(id.at(0).at(0).oid()),
    nameHash: id.at(1).expect(tags.octetString).content,
    keyHash: id.at(2).expect(tags.octetString).content,
    serial: (serial.content[0] ?? 0x80) & 0x80 ? null : serial.magnitude().toString("hex"),
  };
}

const knownHashes = new WeakMap<Certificate, Map<string, Pick<CertificateId, "nameHash" | "keyHash">>>();

export function hashesOf(issuer: Certificate, digest = "sha1"): Pick<CertificateId, "nameHash" | "keyHash"> {
  const known = knownHashes.get(issuer) ?? new Map();
  const hashes = known.get(digest) ?? {
    nameHash: hash(digest, issuer.subject, "buffer"),
    keyHash: hash(digest, readEmbedded(issuer.spki).at(1).bits(), "buffer"),
  };
  knownHashes.set(issuer, known.set(digest, hashes));
  return hashes;
}

export function namesIssuer({ digest, nameHash, keyHash }: CertificateId, issuer: Certificate): boolean {
  const own = digest && hashesOf(issuer, digest);
  return own ? own.nameHash.equals(nameHash) && own.keyHash.equals(keyHash) : false;
}

export function readOcspRequest(bytes: Buffer): OcspRequest {
  const body = readEmbedded(bytes).expect(tags.sequence).at(0);
  const questions = body.find(tags.sequence)?.children ?? [];
  if (questions.length === 0 || questions.length > MAX_QUESTIONS)
    throw damaged(`an OCSP request asks about 1 to ${MAX_QUESTIONS} certificates`);
  const nonce = readExtensions(body.find(wrapping(2))?.at(0)).find(({ oid }) => oid === NONCE);
  if (nonce && (nonce.value.length === 0 || nonce.value.length > MAX_NONCE_BYTES))
    throw damaged("an OCSP nonce is empty or too long");
  return { ids: questions.map((question) => readCertificateId(question.at(0))), nonce };
}

/** As RFC 5019 §2.1 has it, which every responder understands. */
export function writeOcspRequest({ serial }: Certificate, issuer: Certificate): Buffer {
  const id = der.sequence(
    der.sequence(der.oid(SHA1), der.nullValue),
    der.octetString(hashesOf(issuer).nameHash),
    der.octetString(hashesOf(issuer).keyHash),
    der.integer(Buffer.from(serial, "hex")),
  );
  return der.sequence(der.sequence(der.sequence(der.sequence(id))));
}
