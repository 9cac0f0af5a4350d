import type { Prisma } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { sha256 } from "@/lib/formats/fingerprint";
import { canonicalName, formatName, isEmptyName, type Name } from "@/lib/formats/names/name";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import type { NewCredential } from "../../credentials/new-credential";
import type { LoginService } from "../../services/find-services";

// A certificate stands for an account by its fingerprint, or by its subject as Java would compare it.

const digestOf = (subject: Name): string => sha256(Buffer.from(canonicalName(subject)));

export function credentialOfSubject(subject: Name): NewCredential {
  if (isEmptyName(subject))
    throw fieldError("subject", "The certificate's subject is empty. It is needed to recognise the account.");
  return {
    realm: "issuers",
    value: digestOf(subject),
    label: formatName(subject).slice(0, 500).toWellFormed(),
    groups: [],
    evidence: null,
  };
}

export function credentialOfCertificate(service: LoginService, certificate: Certificate): NewCredential {
  if (service.certificate.trust === "issuers") return credentialOfSubject(certificate.subject);
  const title = titleOf(certificate).replace(/\p{C}/gu, "").slice(0, 200).toWellFormed();
  return {
    realm: "pinned",
    value: certificate.sha256,
    label: `${title} (${certificate.sha256.slice(0, 16)})`,
    groups: [],
    evidence: null,
  };
}

/** The credentials in these services that name a certificate's subject. */
export function namingSubject(services: LoginService[], { subject }: Certificate): Prisma.ProofWhereInput {
  return { serviceId: { in: services.map(({ id }) => id) }, realm: "issuers", value: digestOf(subject) };
}
