// Each certificate is stored once, by its fingerprint. Keystores and authorities refer to these rows.

import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { answersTo } from "@/lib/core/hooks";
import { searchText } from "@/lib/core/text";
import { formatName } from "@/lib/formats/names/name";
import { colonHex } from "@/lib/formats/text/hex";
import { storable } from "@/lib/formats/text/storable";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { readCertificate, titleOf } from "@/lib/formats/x509/certificate";
import { alternativeNamesOf } from "@/lib/formats/x509/extensions";
import type { CertificateFilter } from "./holders";
import { certificateHolders } from "./holders";

function wordsOf(certificate: Certificate): string {
  const { subject, issuer, serial, sha256 } = certificate;
  const names = [
    titleOf(certificate),
    formatName(subject),
    formatName(issuer),
    ...alternativeNamesOf(certificate),
  ];
  return searchText(storable([...names, serial, sha256, colonHex(sha256)].join(" ")));
}

function certificateRow(certificate: Certificate): Omit<Rows.Certificate, "remindedDays"> {
  return {
    sha256: certificate.sha256,
    der: new Uint8Array(certificate.der),
    // The column only sorts, and a certificate can state a year that PostgreSQL lacks.
    notAfter: new Date(Math.min(Math.max(certificate.notAfter.getTime(), 0), Date.UTC(9999, 11, 31))),
    search: wordsOf(certificate),
  };
}

export async function insertCertificates(tx: Transaction, certificates: Certificate[]): Promise<void> {
  const present = await tx.certificate.findMany({
    where: { sha256: { in: certificates.map(({ sha256 }) => sha256) } },
    select: { sha256: true },
  });
  const known = new Set(present.map(({ sha256 }) => sha256));
  const data = certificates.filter(({ sha256 }) => !known.has(sha256)).map(certificateRow);
  await tx.certificate.createMany({ data });
}

/** For a certificate that has just been signed, and so cannot be there yet. Hand-written, since every issuance runs it. */
export async function insertNewCertificate(
  tx: Transaction,
  certificate: Certificate,
  remindedDays: number | null,
): Promise<void> {
  const { sha256, notAfter } = certificate;
  const { der, search } = certificateRow(certificate);
  await tx.execute`
    INSERT INTO "Certificate" ("sha256", "der", "notAfter", "remindedDays", "search")
    VALUES (${sha256}, ${der}, ${notAfter}, ${remindedDays}, ${search})`;
}

export function toCertificate({ der }: { der: Uint8Array }): Certificate {
  return readCertificate(Buffer.from(der));
}

/** In the order of their fingerprints. */
export async function findStoredCertificates(db: Reader, where: CertificateFilter): Promise<Certificate[]> {
  const rows = await db.certificate.findMany({ where, select: { der: true }, orderBy: { sha256: "asc" } });
  return rows.map(toCertificate);
}

export async function dropUnusedCertificates(tx: Transaction, ctx: Context): Promise<void> {
  await tx.certificate.deleteMany({
    where: { AND: answersTo(ctx, certificateHolders).map(({ unused }) => unused) },
  });
}
