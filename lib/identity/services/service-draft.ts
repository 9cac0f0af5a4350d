import { traitsOf } from "../methods/traits-by-type";
import type { ServiceFields } from "./schema";
import type { ServiceSecrets } from "./service-secrets";

/** A service as it would be after a request, to store, preview or test. */
export interface ServiceDraft {
  id: string;
  /** Null for a new service. */
  before: ServiceFields | null;
  fields: ServiceFields;
  secrets: ServiceSecrets;
  /** Dotted paths. For a new service, those that are not at their default. */
  changed: string[];
}

/** Whether the credentials that the service has so far stop working. */
export function changesRealm({ before, fields }: ServiceDraft): boolean {
  const { realm } = traitsOf(fields);
  return before !== null && realm(before) !== realm(fields);
}
