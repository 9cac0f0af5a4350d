import { MINUTE } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { certificateHolders, certificateUsages, revocationReasons } from "@/lib/pki/inventory";
import { authorityAlerts } from "./alerts";
import { authoritiesAsHolder, readIssuers, readRevocationReasons } from "./certificates/issued-records";
import { authoritySteps } from "./checklist";
import { events } from "./events";
import { refreshCrls } from "./revocation/current-crl";
import { search } from "./search";

export const authorities: Feature = {
  tables: ["Authority", "AuthorityCrl", "IssuedCertificate", "CertificateProfile"],
  events,
  jobs: [every(MINUTE, "CRLs", refreshCrls)],
  alerts: authorityAlerts,
  checklist: authoritySteps,
  hooks: [
    fill(certificateHolders, authoritiesAsHolder),
    fill(certificateUsages, readIssuers),
    fill(revocationReasons, readRevocationReasons),
  ],
  search,
};
