import { type Element, readEmbedded } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { decryptAs, readEncrypted, schemeOf } from "../encryption/encrypted";
import { requireAffordable, type Scheme } from "../encryption/scheme";
import { passwordFault, unsupported } from "../faults";
import { type PrivateKey, readPrivateKey } from "../keys/private-key";
import { requireWithin } from "../limits";
import { type Certificate, readCertificate } from "../x509/certificate";
import { type Crl, isTime, readCrl } from "../x509/crl";
import { readPkcs7 } from "../x509/pkcs7";
import { type Request, readRequest } from "../x509/request";

/** One thing in a file that is not a keystore. */
export type Item =
  | { kind: "certificate"; certificate: Certificate }
  | { kind: "csr"; request: Request }
  | { kind: "crl"; crl: Crl }
  | { kind: "public-key"; spki: Buffer }
  | { kind: "key"; data: Buffer; scheme?: Scheme };

const rsaAlgorithm = der.sequence(der.oid("1.2.840.113549.1.1.1"), der.nullValue);

function readSigned(signed: Element): Item {
  const body = signed.at(0).children;
  if (body.some(isTime)) return { kind: "crl", crl: readCrl(signed.raw) };
  if (body.length <= 4 && body[0]?.tag !== wrapping(0))
    return { kind: "csr", request: readRequest(signed.raw) };
  return { kind: "certificate", certificate: readCertificate(signed.raw) };
}

function readAllSigned(list: Element[]): Item[] {
  requireWithin("entries in a file", list.length);
  return list.map(readSigned);
}

/** Tells DER objects apart by their shape, since PEM labels and file names are often wrong. */
export function readItems(object: Element): Item[] {
  const [first, second, third] = object.expect(tags.sequence).children.map(({ tag }) => tag);
  if (first === tags.oid) return readAllSigned(readPkcs7(object));
  if (first === tags.integer && second === tags.integer && third === undefined)
    return [{ kind: "public-key", spki: der.sequence(rsaAlgorithm, der.bitString(object.raw)) }];
  if (first === tags.integer) return [{ kind: "key", data: object.raw }];
  if (first !== tags.sequence) throw unsupported("this kind of ASN.1 object");
  if (second === tags.bitString) return [{ kind: "public-key", spki: object.raw }];
  if (second === tags.octetString) {
    const encrypted = readEncrypted(object);
    return [{ kind: "key", data: encrypted.data, scheme: schemeOf(encrypted) }];
  }
  // Java's PkiPath is a plain list of certificates.
  return third === tags.bitString ? [readSigned(object)] : readAllSigned(object.children);
}

export function readEmbeddedItems(bytes: Buffer): Item[] {
  return readItems(readEmbedded(bytes));
}

export function openKeys(items: Item[], password: string | undefined): PrivateKey[] {
  const keys = items.filter((item) => item.kind === "key");
  requireAffordable(keys.flatMap(({ scheme }) => scheme ?? []));
  return keys.map(({ data, scheme }) => {
    const key = scheme ? decryptAs(scheme, data, password ?? "", readPrivateKey) : readPrivateKey(data);
    if (!key) throw passwordFault(password);
    return key;
  });
}
