import { traitsOf } from "../methods/traits-by-type";
import type { LoginService } from "../services/find-services";
import { storedEvidence } from "./evidence";
import type { NewCredential } from "./new-credential";

/** A person as a directory or a provider has just vouched for them. */
export interface ExternalIdentity {
  /** Never changes, and never passes to someone else. */
  id: string;
  name: string;
  email: string | null;
  groups: string[];
}

export function realmOf(service: LoginService): string {
  return traitsOf(service).realm(service);
}

export function credentialOfIdentity(
  service: LoginService,
  { id, name, groups }: ExternalIdentity,
): NewCredential {
  return { realm: realmOf(service), value: id, label: name, groups, evidence: storedEvidence() };
}
