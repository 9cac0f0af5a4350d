import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";
import { purgeExpiredAcmeRows } from "./manage-accounts";

export const acme: Feature = {
  tables: ["AcmeAccount", "AcmeBinding", "AcmeOrder", "AcmeAuthorization", "AcmeNonce"],
  events,
  purgeExpired: purgeExpiredAcmeRows,
};
