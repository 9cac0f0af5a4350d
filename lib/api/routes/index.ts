import { accountRoutes } from "./accounts";
import { auditRoutes } from "./audit";
import { identityServiceRoutes } from "./identity-services";
import { invitationRoutes } from "./invitations";
import { loginRoutes } from "./login";
import { mailConnectionRoutes } from "./mail-connections";
import { outboxRoutes } from "./outbox";
import { portalRoutes } from "./portal";
import { profileRoutes } from "./profile";
import { queueRoutes } from "./queue";
import { registrationRoutes } from "./registration";
import { roleRoutes } from "./roles";

export const API_ROOT = "/api/v1";

/** Of two routes that match an address, the earlier one wins. */
export const routes = [
  ...portalRoutes,
  ...loginRoutes,
  ...profileRoutes,
  ...registrationRoutes,
  ...queueRoutes,
  ...invitationRoutes,
  ...accountRoutes,
  ...roleRoutes,
  ...identityServiceRoutes,
  ...mailConnectionRoutes,
  ...outboxRoutes,
  ...auditRoutes,
] as const;
