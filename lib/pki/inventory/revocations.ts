import type { Reader } from "@/lib/core/database/database";
import type { Warning } from "@/lib/formats/views";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";

/** Fewer than either database takes as parameters of one statement. */
const AT_ONCE = 500;

export type RevocationWarnings = (certificate: Certificate) => Warning[];

/** Knows only what the portal's own authorities have revoked. */
export async function findRevocations(db: Reader, certificates: Certificate[]): Promise<RevocationWarnings> {
  const fingerprints = [...new Set(certificates.map(({ sha256 }) => sha256))];
  const reasons = new Map<string | null, string | null>();
  for (let start = 0; start < fingerprints.length; start += AT_ONCE) {
    const where = { sha256: { in: fingerprints.slice(start, start + AT_ONCE) }, revokedAt: { not: null } };
    for (const { sha256, reason } of await db.issuedCertificate.findMany({ where }))
      reasons.set(sha256, reason);
  }
  return (certificate) => {
    const reason = reasons.get(certificate.sha256);
    if (reason === undefined) return [];
    const state = reason === "certificateHold" ? "on hold" : `revoked (${reason ?? "unspecified"})`;
    return [{ code: "revoked", message: `"${titleOf(certificate)}" is ${state}.` }];
  };
}
