import type { Reader, Transaction } from "@/lib/core/database/database";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { isAuthority } from "@/lib/formats/x509/extensions";
import type { AccountRow } from "../../accounts/account-permissions";
import { withMemberships } from "../../accounts/account-permissions";
import type { LoginService } from "../../services/find-services";
import { loadServices } from "../../services/find-services";
import { endSessionsThrough } from "../../sessions/end-sessions";
import { namingSubject } from "./certificate-credentials";
import { servicesTrusting } from "./issuers";

/** The accounts that this certificate would open in these services. */
export function accountsNamedBy(
  db: Reader,
  services: LoginService[],
  certificate: Certificate,
): Promise<AccountRow[]> {
  const where = { memberships: { some: { proofs: { some: namingSubject(services, certificate) } } } };
  return db.account.findMany({ where, include: withMemberships });
}

/**
 * For a revoked certificate. A session does not record which certificate opened it, so this ends every session that
 * it could have opened. The lockout guard also stops counting on those credentials.
 */
export async function endCertificateSessions(
  tx: Transaction,
  certificate: Certificate,
  issuers: Certificate[],
): Promise<void> {
  const services = await loadServices(tx);
  const named = isAuthority(certificate)
    ? { serviceId: { in: servicesTrusting(services, [certificate, ...issuers]).map(({ id }) => id) } }
    : namingSubject(servicesTrusting(services, issuers), certificate);
  const where = { OR: [named, { realm: "pinned", value: certificate.sha256 }] };
  await endSessionsThrough(tx, { proof: where });
  await tx.proof.updateMany({ where, data: { evidence: null } });
}
