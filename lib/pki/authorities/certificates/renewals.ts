import type { Reader, Rows, Transaction } from "@/lib/core/database/database";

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

/** Records which certificate has replaced this one, unless it is revoked. */
export async function markRenewed(
  tx: Transaction,
  sha256: string,
  serial: string | undefined,
): Promise<void> {
  await tx.issuedCertificate.updateMany({ where: { sha256, revokedAt: null }, data: { renewedAs: serial } });
}
