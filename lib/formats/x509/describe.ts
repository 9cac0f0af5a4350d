import { hash } from "node:crypto";
import { describePublicKey } from "../keys/public-key";
import { checkSignature, describeSignature } from "../keys/signatures";
import { formatName, labelledAttributes, shortName } from "../names/name";
import type { CertificateSummary, CertificateView, CrlView, RequestView } from "../views";
import { type Certificate, certificatesToPem, titleOf } from "./certificate";
import { isSelfSigned } from "./chain";
import type { Crl } from "./crl";
import { describeExtension } from "./describe-extension";
import { alternativeNamesOf, isAuthority } from "./extensions";
import type { Request } from "./request";
import { certificateWarnings } from "./warnings";

export function summariseCertificate(certificate: Certificate): CertificateSummary {
  return {
    title: titleOf(certificate),
    subject: formatName(certificate.subject),
    issuer: formatName(certificate.issuer),
    issuerTitle: shortName(certificate.issuer) ?? "",
    serial: certificate.serial,
    notBefore: certificate.notBefore.toISOString(),
    notAfter: certificate.notAfter.toISOString(),
    sha256: certificate.sha256,
    alternativeNames: alternativeNamesOf(certificate),
    authority: isAuthority(certificate),
    key: describePublicKey(certificate.spki),
  };
}

export function describeCertificate(certificate: Certificate, now: Date): CertificateView {
  const signature = describeSignature(certificate.der);
  return {
    ...summariseCertificate(certificate),
    version: certificate.version,
    selfSigned: isSelfSigned(certificate),
    subjectAttributes: labelledAttributes(certificate.subject),
    issuerAttributes: labelledAttributes(certificate.issuer),
    signatureAlgorithm: signature.algorithm,
    signature: signature.value,
    sha1: hash("sha1", certificate.der),
    extensions: certificate.extensions.map(describeExtension),
    pem: certificatesToPem([certificate]),
    warnings: certificateWarnings(certificate, now),
  };
}

export function describeRequest(request: Request): RequestView {
  const key = describePublicKey(request.spki);
  return {
    title: titleOf(request),
    subject: formatName(request.subject),
    alternativeNames: alternativeNamesOf(request),
    key,
    spkiSha256: key.spkiSha256,
    signatureAlgorithm: describeSignature(request.der).algorithm,
    signatureValid: checkSignature(request.der, request.spki) === "valid",
    extensions: request.extensions.map(describeExtension),
  };
}

export function describeCrl(crl: Crl): CrlView {
  return {
    issuer: formatName(crl.issuer),
    thisUpdate: crl.thisUpdate.toISOString(),
    nextUpdate: crl.nextUpdate?.toISOString() ?? null,
    signatureAlgorithm: describeSignature(crl.der).algorithm,
    revokedSerials: crl.revoked.map(({ serial }) => serial),
    revoked: crl.revoked.map(({ serial, at, reason }) => ({ serial, at: at.toISOString(), reason })),
    extensions: crl.extensions.map(describeExtension),
  };
}
