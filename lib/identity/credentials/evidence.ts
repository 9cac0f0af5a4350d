import { z } from "zod";

// The database cannot tell whether a typed subject or a directory's settings are right. So a credential gets evidence
// when someone signs in with it, and the lockout guard counts only on credentials that have some.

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

export function parseEvidence(stored: string): Evidence {
  return evidenceSchema.parse(JSON.parse(stored));
}
