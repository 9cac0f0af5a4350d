import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";
import { purgeExpiredAcmeRows } from "./purge-expired";

export const acme: Feature = {
  tables: ["AcmeAccount", "AcmeBinding", "AcmeOrder", "AcmeAuthorization", "AcmeNonce"],
  events,
  purgeExpired: purgeExpiredAcmeRows,
};
