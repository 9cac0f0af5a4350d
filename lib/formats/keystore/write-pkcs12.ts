import { hash } from "node:crypto";
import { replacing, tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { sha1, sha256 } from "../encryption/digests";
import { type Encrypted, encryptors, writeEncrypted } from "../encryption/encrypted";
import { modernIterations } from "../encryption/pbes2";
import { legacyIterations } from "../encryption/pkcs12-pbe";
import type { Certificate } from "../x509/certificate";
import { contentTypes } from "../x509/pkcs7";
import { extendedKeyUsages } from "../x509/usages";
import type { FileEntry } from "./entry";
import { lockedKey } from "./locking";
import { bagOids } from "./pkcs12-bags";
import { writeMac } from "./pkcs12-mac";

const attribute = (oid: string, value: Buffer): Buffer => der.sequence(der.oid(oid), der.set(value));
const typed = (oid: string, value: Buffer): Buffer => der.sequence(der.oid(oid), der.wrapped(0, value));
const plainData = (bytes: Buffer): Buffer => typed(contentTypes.data, der.octetString(bytes));

function bag(type: string, value: Buffer, attributes: Buffer[]): Buffer {
  return der.sequence(der.oid(type), der.wrapped(0, value), attributes.length > 0 && der.set(...attributes));
}

function certificateBag(certificate: Certificate, attributes: Buffer[]): Buffer {
  return bag(
    bagOids.certificate,
    typed(bagOids.x509Certificate, der.octetString(certificate.der)),
    attributes,
  );
}

/** The trust attribute goes on trusted entries alone: on a key's certificate it would hide the key from Java. */
function attributesOf({ alias, type }: FileEntry): Buffer[] {
  return [
    attribute(bagOids.friendlyName, der.element(tags.bmpString, der.utf16be(alias))),
    type === "trusted"
      ? attribute(bagOids.javaTrust, der.oid(extendedKeyUsages.anyExtendedKeyUsage))
      : attribute(bagOids.localKeyId, der.octetString(hash("sha1", alias, "buffer"))),
  ];
}

function encryptedData({ algorithm, data }: Encrypted): Buffer {
  const content = der.sequence(der.oid(contentTypes.data), algorithm, der.element(replacing(0), data));
  return typed(contentTypes.encryptedData, der.sequence(der.integer(0), content));
}

export function writePkcs12(
  entries: FileEntry[],
  format: "pkcs12" | "pkcs12-legacy",
  password: string,
  keyPassword: string,
): Buffer {
  const keyed = entries.filter((entry) => entry.type !== "trusted");
  const keys = keyed.map((entry) => {
    const key = writeEncrypted(lockedKey(entry, format, keyPassword));
    return entry.type === "key"
      ? bag(bagOids.shroudedKey, key, attributesOf(entry))
      : bag(bagOids.secret, typed(bagOids.shroudedKey, der.octetString(key)), attributesOf(entry));
  });
  // Programs that take a file's first certificate for its key's own need the chains first.
  const certificates = [...keyed, ...entries.filter(({ type }) => type === "trusted")].flatMap((entry) =>
    entry.chain.map((certificate, index) =>
      certificateBag(certificate, index === 0 ? attributesOf(entry) : []),
    ),
  );
  const content = der.sequence(
    keys.length > 0 && plainData(der.sequenceOf(keys)),
    certificates.length > 0 && encryptedData(encryptors[format](password, der.sequenceOf(certificates))),
  );
  const mac =
    format === "pkcs12"
      ? writeMac(sha256, modernIterations, password, content)
      : writeMac(sha1, legacyIterations, password, content);
  return der.sequence(der.integer(3), plainData(content), mac);
}
