import type { Reader } from "@/lib/core/database/database";
import { sha256 } from "@/lib/pki/fingerprint";
import type { Status } from "@/lib/pki/ocsp/response";
import type { Certificate } from "@/lib/pki/x509/certificate";
import type { Reason } from "@/lib/pki/x509/reasons";

// Hand-written SQL, since every OCSP request and every request with a client certificate runs it.

export interface SerialRecord {
  sha256: string | null;
  revokedAt: Date | null;
  reason: Reason | null;
  issuerRules: string | null;
}

/** What the authority with this key knows of a serial. */
export async function findRecord(
  db: Reader,
  issuerKeySha256: string,
  serial: string,
): Promise<SerialRecord | undefined> {
  const [record] = await db.query<SerialRecord>`
    SELECT i."sha256", i."revokedAt", i."reason", i."issuerRules"
    FROM "Authority" a JOIN "IssuedCertificate" i ON i."authorityId" = a."id"
    WHERE a."keySha256" = ${issuerKeySha256} AND i."serial" = ${serial}`;
  return record;
}

export function recordOf(
  db: Reader,
  { serial }: Certificate,
  issuer: Certificate,
): Promise<SerialRecord | undefined> {
  return findRecord(db, sha256(issuer.spki), serial);
}

export function statusIn(record: SerialRecord | undefined): Status {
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
