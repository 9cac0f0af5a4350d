import type { Element } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { unsupported } from "../faults";
import type { Certificate } from "./certificate";

export const contentTypes = {
  data: "1.2.840.113549.1.7.1",
  signedData: "1.2.840.113549.1.7.2",
  encryptedData: "1.2.840.113549.1.7.6",
} as const;

/** The certificates and CRLs in a SignedData (RFC 2315 §9.1). */
export function readPkcs7(contentInfo: Element): Element[] {
  const type = contentInfo.at(0).oid();
  if (type !== contentTypes.signedData) throw unsupported(`PKCS#7 content of the type ${type}`);
  const signedData = contentInfo.at(1).at(0);
  return [0, 1]
    .flatMap((list) => signedData.find(wrapping(list))?.children ?? [])
    .filter(({ tag }) => tag === tags.sequence);
}

export function writePkcs7(certificates: Certificate[]): Buffer {
  const list = der.wrapped(0, ...certificates.map((certificate) => certificate.der));
  const signedData = der.sequence(
    der.integer(1),
    der.set(),
    der.sequence(der.oid(contentTypes.data)),
    list,
    der.set(),
  );
  return der.sequence(der.oid(contentTypes.signedData), der.wrapped(0, signedData));
}
