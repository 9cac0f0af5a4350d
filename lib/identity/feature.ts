import { HOUR } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import {
  connectionUsers,
  linkGuard,
  mailTemplates,
  ownTemplates,
  permissionHolders,
} from "@/lib/notifications";
import { addressesOfHolders } from "./accounts/account-permissions";
import { identityAlerts } from "./alerts";
import { applicationsSection } from "./applications/configuration-section";
import { rotateSigningKeyIfDue } from "./applications/openid-provider/signing-keys";
import { purgeExpiredApplicationSessions } from "./applications/sessions/application-tokens";
import { identitySteps } from "./checklist";
import { events } from "./events";
import { listServiceTemplates } from "./notices/list-service-templates";
import { mails, notices } from "./notices/notices";
import { requireMayReadLink } from "./privileges/link-readers";
import { purgeExpiredIdentityRows } from "./purge-expired";
import { rolesSection } from "./roles/configuration-section";
import { search } from "./search";
import { servicesSection } from "./services/configuration-section";
import { listConnectionUsers } from "./services/find-services";

export const identity: Feature = {
  tables: [
    "Account",
    "AccountLink",
    "Membership",
    "MembershipRole",
    "Role",
    "RoleMapping",
    "IdentityService",
    "Credential",
    "Proof",
    "Registration",
    "Invitation",
    "Session",
    "SessionStep",
    "SpentTicket",
    "ApiToken",
    "BlockedName",
    "LoginEvent",
    "Throttle",
    "Application",
    "ApplicationRole",
    "Visit",
    "VisitToken",
    "SigningKey",
  ],
  events,
  notices,
  jobs: [every(HOUR, "signing keys", rotateSigningKeyIfDue)],
  async purgeExpired(tx, now) {
    await purgeExpiredIdentityRows(tx, now);
    await purgeExpiredApplicationSessions(tx, now);
  },
  alerts: identityAlerts,
  checklist: identitySteps,
  configuration: [rolesSection, servicesSection, applicationsSection],
  hooks: [
    fill(mailTemplates, mails),
    fill(ownTemplates, listServiceTemplates),
    fill(permissionHolders, addressesOfHolders),
    fill(linkGuard, requireMayReadLink),
    fill(connectionUsers, listConnectionUsers),
  ],
  search,
};
