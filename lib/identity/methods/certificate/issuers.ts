import { LRUCache } from "lru-cache";
import { fieldError, messageOf } from "@/lib/core/errors";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { bytesOf } from "@/lib/formats/files/upload-bytes";
import { formatName } from "@/lib/formats/names/name";
import {
  type Certificate,
  certificatesFromPem,
  certificatesToPem,
  distinctCertificates,
  titleOf,
} from "@/lib/formats/x509/certificate";
import { isAuthority } from "@/lib/formats/x509/extensions";
import type { LoginService } from "../../services/find-services";

/** Certificates are small, so they are read on this thread. */
export function readUploaded(field: string, upload: string): [Certificate, ...Certificate[]] {
  try {
    return readCertificates(bytesOf(upload));
  } catch (error) {
    throw fieldError(field, messageOf(error));
  }
}

/** One PEM block each, under a line that names it, so that a page, an audit row and a file all show whom it trusts. */
export function tidyIssuers(uploads: string[]): string[] {
  const issuers = distinctCertificates(
    uploads.flatMap((upload) => readUploaded("certificate.issuers", upload)),
  );
  return issuers.map((issuer) => {
    if (!isAuthority(issuer))
      throw fieldError("certificate.issuers", `"${titleOf(issuer)}" is not a CA's certificate.`);
    const caption = formatName(issuer.subject).replace(/[-‐-―](?=\s?(BEGIN|END)\s)/gi, " ");
    return `${caption}\n${certificatesToPem([issuer])}`;
  });
}

const parsed = new LRUCache<string, Certificate[]>({
  max: 256,
  memoMethod: (pem) => certificatesFromPem(pem),
});

/** None, unless the service goes by issuers and names. */
export function issuersOf({ type, certificate }: LoginService): Certificate[] {
  return type === "certificate" && certificate.trust === "issuers"
    ? certificate.issuers.flatMap((pem) => parsed.memo(pem))
    : [];
}

/** The services that believe what the first CA of this chain signs. An issuer counts by its key. */
export function servicesTrusting(services: LoginService[], chain: Certificate[]): LoginService[] {
  return services.filter((service) =>
    issuersOf(service).some(({ spki }) => chain.some((issuer) => issuer.spki.equals(spki))),
  );
}
