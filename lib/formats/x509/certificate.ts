import { readEmbedded } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import { sha256 } from "../fingerprint";
import { formatName, type Name, shortName } from "../names/name";
import { decodePemBlock, findPemBlocks, toPem } from "../text/pem";
import { alternativeNamesOf, type Extension, readExtensions } from "./extensions";

/** Plain data, so that it can pass to and from a worker. Its buffers are views of `der`. */
export interface Certificate {
  der: Buffer;
  sha256: string;
  version: number;
  /** Lower-case hex, in whole bytes. */
  serial: string;
  subject: Name;
  issuer: Name;
  notBefore: Date;
  notAfter: Date;
  spki: Buffer;
  extensions: Extension[];
}

/** RFC 5280 §4.1. What is accepted here can be described later without a fault. */
export function readCertificate(bytes: Buffer): Certificate {
  const signed = readEmbedded(bytes).expect(tags.sequence);
  const body = signed.at(0);
  const version = body.find(wrapping(0));
  const field = (index: number) => body.at(version ? index + 1 : index);
  const [issuer, subject] = [field(2).raw, field(4).raw];
  for (const name of [issuer, subject]) formatName(name);
  for (const [algorithm, bits] of [
    [signed.at(1), signed.at(2)],
    [field(5).at(0), field(5).at(1)],
  ] as const) {
    algorithm.at(0).oid();
    bits.expect(tags.bitString);
  }
  return {
    der: signed.raw,
    sha256: sha256(signed.raw),
    version: (version?.at(0).number() ?? 0) + 1,
    serial: field(0).expect(tags.integer).magnitude().toString("hex"),
    subject,
    issuer,
    notBefore: field(3).at(0).time(),
    notAfter: field(3).at(1).time(),
    spki: field(5).raw,
    extensions: readExtensions(body.find(wrapping(3))?.at(0)),
  };
}

/** What a person would call a certificate or a request. */
export function titleOf(holder: { subject: Name; extensions: Extension[] }): string {
  return shortName(holder.subject) || alternativeNamesOf(holder)[0]?.replace(/^\w+:/, "") || "(no name)";
}

export function certificatesToPem(certificates: Certificate[]): string {
  return certificates.map((certificate) => toPem("CERTIFICATE", certificate.der)).join("");
}

/** The reverse of `certificatesToPem`. A user's file takes `readCertificates`. */
export function certificatesFromPem(pem: string): Certificate[] {
  return findPemBlocks(pem).map((block) => readCertificate(decodePemBlock(block).bytes));
}

export function distinctCertificates(certificates: Certificate[]): Certificate[] {
  return [...new Map(certificates.map((certificate) => [certificate.sha256, certificate])).values()];
}
