import { type Element, readEmbedded } from "../asn1/read";
import { type Encrypted, readEncrypted } from "../encryption/encrypted";
import { type PrivateKey, readPrivateKey } from "../keys/private-key";
import { requireWithin } from "../limits";
import { type Certificate, readCertificate } from "../x509/certificate";

const arc = "1.2.840.113549.1.12.10.1";

/** RFC 7292 §4.2. */
export const bagOids = {
  key: `${arc}.1`,
  shroudedKey: `${arc}.2`,
  certificate: `${arc}.3`,
  secret: `${arc}.5`,
  nested: `${arc}.6`,
  x509Certificate: "1.2.840.113549.1.9.22.1",
  friendlyName: "1.2.840.113549.1.9.20",
  localKeyId: "1.2.840.113549.1.9.21",
  /** Java shows a certificate without a key only if it has this attribute. */
  javaTrust: "2.16.840.1.113894.746875.1.1",
};

interface Attributes {
  name?: string;
  keyId?: string;
}

export type CertificateBag = Attributes & {
  type: "certificate";
  certificate: Certificate;
  trusted?: boolean;
};
export type KeyBag = Attributes & { type: "key"; key: PrivateKey | Encrypted };
export type Bag =
  CertificateBag | KeyBag | (Attributes & { type: "secret"; key: Encrypted }) | { type: "other" };

export function readBags(safeContents: Element): Bag[] {
  requireWithin("bags in a PKCS#12 file", safeContents.children.length);
  return safeContents.children.flatMap(readBag);
}

function readBag(bag: Element): Bag | Bag[] {
  const type = bag.at(0).oid();
  const value = bag.at(1).at(0);
  const attributes = new Map(
    bag.children[2]?.children.map((pair) => [pair.at(0).oid(), pair.at(1).children[0]]),
  );
  const named = {
    // Windows ends a name with NUL.
    name: attributes.get(bagOids.friendlyName)?.text()?.replace(/\0$/, "") || undefined,
    keyId: attributes.get(bagOids.localKeyId)?.octets().toString("hex"),
  };
  requireWithin("characters in an alias", named.name?.length ?? 0);
  if (type === bagOids.nested) return readBags(value);
  if (type === bagOids.key) return { ...named, type: "key", key: readPrivateKey(value.raw) };
  if (type === bagOids.shroudedKey) return { ...named, type: "key", key: readEncrypted(value) };
  if (type === bagOids.certificate && value.at(0).oid() === bagOids.x509Certificate) {
    const certificate = readCertificate(value.at(1).at(0).octets());
    return { ...named, type: "certificate", certificate, trusted: attributes.has(bagOids.javaTrust) };
  }
  if (type === bagOids.secret && value.at(0).oid() === bagOids.shroudedKey)
    return { ...named, type: "secret", key: readEncrypted(readEmbedded(value.at(1).at(0).octets())) };
  return { type: "other" };
}
