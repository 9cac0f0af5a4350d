import type { Reader, Rows } from "@/lib/core/database/database";

/** A certificate's record, then that of each renewal in turn. Empty for one that was not issued here. */
export async function withRenewals(db: Reader, sha256: string): Promise<Rows.IssuedCertificate[]> {
  const records: Rows.IssuedCertificate[] = [];
  let record = await db.issuedCertificate.findFirst({ where: { sha256 } });
  while (record) {
    records.push(record);
    const { authorityId, renewedAs: serial } = record;
    record = serial ? await db.issuedCertificate.findFirst({ where: { authorityId, serial } }) : null;
  }
  return records;
}
