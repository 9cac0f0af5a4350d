import { parseEvidence } from "../credentials/evidence";
import { methodOf } from "../methods/methods-by-type";
import type { LoginService } from "../services/find-services";

/** Whether a credential that worked once would still work today, for an administrator or for anyone else. */
export function evidenceHolds(
  stored: string | null,
  service: LoginService,
  now: Date,
  forAdministrator: boolean,
): boolean {
  if (stored === null) return false;
  const { issuerKey, notAfter, belowAdministrator } = parseEvidence(stored);
  if ((notAfter !== undefined && notAfter <= now.getTime()) || (belowAdministrator && forAdministrator))
    return false;
  return issuerKey === undefined || methodOf(service).trustedIssuerKeys(service).includes(issuerKey);
}
