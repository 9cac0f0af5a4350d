// What the authorities know of a certificate, by its fingerprint.

import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import type { CertificateFilter, CertificateHolder, ReadUsages } from "@/lib/pki/inventory";

/** Fewer than either database takes as parameters of one statement. */
const AT_ONCE = 500;

/** The records of those among these certificates that were issued here. */
export async function findIssuedRecords(
  db: Reader,
  fingerprints: string[],
  where: Prisma.IssuedCertificateWhereInput = {},
): Promise<Rows.IssuedCertificate[]> {
  const records: Rows.IssuedCertificate[] = [];
  for (let start = 0; start < fingerprints.length; start += AT_ONCE) {
    const sha256 = { in: fingerprints.slice(start, start + AT_ONCE) };
    records.push(...(await db.issuedCertificate.findMany({ where: { ...where, sha256 } })));
  }
  return records;
}

export async function readRevocationReasons(
  db: Reader,
  fingerprints: string[],
): Promise<Map<string, string | null>> {
  const revoked = await findIssuedRecords(db, fingerprints, { revokedAt: { not: null } });
  return new Map(revoked.map(({ sha256, reason }) => [sha256 ?? "", reason]));
}

export const readIssuers: ReadUsages = async (db, fingerprints) => {
  const records = await db.issuedCertificate.findMany({
    where: { sha256: { in: fingerprints } },
    select: { sha256: true, revokedAt: true, authority: { select: { name: true } } },
  });
  return (sha256) => {
    const record = records.find((each) => each.sha256 === sha256);
    return { issuedBy: record?.authority.name ?? null, revoked: Boolean(record?.revokedAt) };
  };
};

const issued: CertificateFilter = { issuances: { some: { revokedAt: null, renewedAs: null } } };
const own: CertificateFilter = { authorities: { some: {} } };

/** The inventory lists the authorities' own certificates, and what they have issued and neither renewed nor revoked. */
export const authoritiesAsHolder: CertificateHolder = {
  listed: [issued, own],
  roles: { issued },
  unused: { issuances: { none: {} }, authorities: { none: {} } },
};

/** Issued here and not renewed since, or an authority's own. */
export const currentAtAuthorities: CertificateFilter = {
  OR: [{ issuances: { some: { renewedAs: null } } }, own],
};
