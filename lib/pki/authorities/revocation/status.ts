import type { Reader } from "@/lib/core/database/database";
import { sha256 } from "@/lib/formats/fingerprint";
import type { Status } from "@/lib/formats/ocsp/response";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { Reason } from "@/lib/formats/x509/reasons";

// Hand-written SQL, since every issuance and every request with a client certificate runs it.

export interface RevocationRecord {
  sha256: string | null;
  revokedAt: Date | null;
  reason: Reason | null;
}

/** What the issuer knows of a certificate's serial, if it is an authority of this portal. */
export async function recordOf(
  db: Reader,
  { serial }: Certificate,
  issuer: Certificate,
): Promise<(RevocationRecord & { issuerRules: string | null }) | undefined> {
  const [record] = await db.query<RevocationRecord & { issuerRules: string | null }>`
    SELECT i."sha256", i."revokedAt", i."reason", i."issuerRules"
    FROM "Authority" a JOIN "IssuedCertificate" i ON i."authorityId" = a."id"
    WHERE a."keySha256" = ${sha256(issuer.spki)} AND i."serial" = ${serial}`;
  return record;
}

export function statusIn(record: RevocationRecord | undefined): Status {
  if (record?.revokedAt) return { state: "revoked", at: record.revokedAt, reason: record.reason };
  return { state: record?.sha256 ? "good" : "unknown" };
}

/** Each certificate of a chain but the last, with its issuer. */
export function linksOf(chain: Certificate[]): [certificate: Certificate, issuer: Certificate][] {
  return chain.slice(1).map((issuer, index) => [chain[index] ?? issuer, issuer]);
}

/** The lowest certificate of a chain that an authority of this portal has revoked. */
export async function firstRevoked(db: Reader, chain: Certificate[]): Promise<Certificate | undefined> {
  for (const [certificate, issuer] of linksOf(chain))
    if ((await recordOf(db, certificate, issuer))?.revokedAt) return certificate;
  return undefined;
}
