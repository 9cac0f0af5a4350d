import type { Rows } from "@/lib/core/database/database";

function gravityOf(reason: string | null): number {
  if (reason === null) return 0;
  if (reason === "certificateHold") return 1;
  return reason === "keyCompromise" || reason === "cACompromise" ? 3 : 2;
}

/** A reason only ever gets graver: a hold becomes final, and a key can turn out stolen after it was retired. */
export function isGraver(reason: string, earlier: string | null): boolean {
  return gravityOf(reason) > gravityOf(earlier);
}

/** A CRL is replaced halfway through its life, so that a client never holds one that is about to lapse. */
export function isCrlDue(
  row: Pick<Rows.Authority, "sealedKey" | "sha256" | "revision">,
  crl: Pick<Rows.AuthorityCrl, "revision" | "thisUpdate" | "nextUpdate"> | null,
  now: Date,
): boolean {
  if (!row.sealedKey || !row.sha256) return false;
  if (!crl || crl.revision < row.revision) return true;
  return now.getTime() * 2 >= crl.thisUpdate.getTime() + crl.nextUpdate.getTime();
}
