import { z } from "zod";
import { sha256 } from "@/lib/formats/fingerprint";
import { issuersOf } from "../methods/certificate/issuers";
import type { LoginService } from "../services/find-services";

// The database cannot tell whether a typed subject or a directory's settings are right. A proof has evidence once it
// has been seen to work, and the lockout guard relies on no other.

const evidenceSchema = z.object({
  /** Of a certificate: the SHA-256 of the trusted issuer's public key, and when its path ends. */
  issuerKey: z.string().optional(),
  notAfter: z.number().optional(),
  /** Its issuer could not have invited an administrator, so it stops working if its account becomes one. */
  belowAdministrator: z.boolean().optional(),
});
export type Evidence = z.output<typeof evidenceSchema>;

export function storedEvidence(evidence: Evidence = {}): string {
  return JSON.stringify(evidence);
}

/** Whether what was seen to work would work today, for an administrator or for anyone else. */
export function stillHolds(
  stored: string | null,
  service: LoginService,
  now: Date,
  forAdministrator: boolean,
): boolean {
  if (stored === null) return false;
  const { issuerKey, notAfter, belowAdministrator } = evidenceSchema.parse(JSON.parse(stored));
  if ((notAfter !== undefined && notAfter <= now.getTime()) || (belowAdministrator && forAdministrator))
    return false;
  return issuerKey === undefined || issuersOf(service).some(({ spki }) => sha256(spki) === issuerKey);
}
