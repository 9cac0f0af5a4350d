import { randomBytes } from "node:crypto";
import { fieldError } from "@/lib/core/errors";
import { replacing } from "../asn1/tags";
import * as der from "../asn1/write";
import { keyIdentifier } from "../keys/public-key";
import type { Signer } from "../keys/signatures";
import { isEmptyName, type Name } from "../names/name";
import { parseName } from "../names/parse-name";
import { type Certificate, readCertificate, titleOf } from "./certificate";
import {
  type Extension,
  extensionOids,
  mergeExtensions,
  subjectKeyIdOf,
  writeExtensions,
} from "./extensions";
import { checkedIdentity, type Identity } from "./identity";

export interface Validity {
  notBefore: Date;
  notAfter: Date;
}

export function validFor(days: number, notBefore: Date): Validity {
  const notAfter = new Date(notBefore.getTime() + days * 86_400_000);
  if (!(notAfter.getUTCFullYear() <= 9999))
    throw fieldError("days", "A certificate cannot last beyond the year 9999.");
  return { notBefore, notAfter };
}

/** 126 random bits, positive and of a fixed length. */
function randomSerial(): Buffer {
  const serial = randomBytes(16);
  serial[0] = (serial.readUInt8(0) & 0x3f) | 0x40;
  return serial;
}

export interface Issuer {
  certificate: Certificate;
  signer: Signer;
}

function keyReference(keyId: Buffer): Extension {
  const value = der.sequence(der.element(replacing(0), keyId));
  return { oid: extensionOids.authorityKeyIdentifier, critical: false, value };
}

export function authorityKeyExtension({ certificate, signer }: Issuer): Extension {
  return keyReference(subjectKeyIdOf(certificate) ?? keyIdentifier(signer.spki));
}

function sign(
  identity: Identity,
  spki: Buffer,
  validity: Validity,
  issuer: Name,
  signer: Signer,
  issuerKey: Extension,
): Certificate {
  const { subject, extensions } = checkedIdentity(identity);
  // A renewed CA keeps the identifier by which its certificates name it.
  const keyId = subjectKeyIdOf(identity) ?? keyIdentifier(spki);
  const keyIds: Extension[] = [
    { oid: extensionOids.subjectKeyIdentifier, critical: false, value: der.octetString(keyId) },
    issuerKey,
  ];
  const body = der.sequence(
    der.wrapped(0, der.integer(2)),
    der.integer(randomSerial()),
    signer.algorithm,
    issuer,
    der.sequence(der.time(validity.notBefore), der.time(validity.notAfter)),
    subject,
    spki,
    der.wrapped(3, writeExtensions(mergeExtensions(extensions, keyIds))),
  );
  return readCertificate(signer.sign(body));
}

export function issueCertificate(
  holder: Identity & { spki: Buffer },
  validity: Validity,
  issuer: Issuer,
): Certificate {
  const issuerKey = authorityKeyExtension(issuer);
  return sign(holder, holder.spki, validity, issuer.certificate.subject, issuer.signer, issuerKey);
}

export function selfSign(identity: Identity, validity: Validity, signer: Signer): Certificate {
  // An issuer's name may not be empty (RFC 5280 §4.1.2.4), and Java refuses a store that holds such a certificate.
  const issuer = isEmptyName(identity.subject)
    ? parseName(`CN="${titleOf(identity).slice(0, 64).replace(/["\\]/g, "")}"`)
    : identity.subject;
  return sign(
    identity,
    signer.spki,
    validity,
    issuer,
    signer,
    keyReference(subjectKeyIdOf(identity) ?? keyIdentifier(signer.spki)),
  );
}
