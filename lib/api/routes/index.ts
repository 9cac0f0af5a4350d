import { accountRoutes } from "./accounts";
import { acmeRoutes } from "./acme";
import { addressRoutes } from "./addresses";
import { apiTokenRoutes } from "./api-tokens";
import { applicationRoutes } from "./applications";
import { auditRoutes } from "./audit";
import { authorityRoutes } from "./authorities";
import { baselineRoutes } from "./baselines";
import { brandingRoutes } from "./branding";
import { bundleRoutes } from "./bundles";
import { certificateLoginRoutes } from "./certificate-login";
import { certificateProfileRoutes } from "./certificate-profiles";
import { certificateRoutes } from "./certificates";
import { configurationRoutes } from "./configuration";
import { deploymentRoutes } from "./deployments";
import { hostRoutes } from "./hosts";
import { identityServiceRoutes } from "./identity-services";
import { invitationRoutes } from "./invitations";
import { issuedCertificateRoutes } from "./issued-certificates";
import { jobResourceRoutes } from "./job-resources";
import { keystoreEntryRoutes } from "./keystore-entries";
import { keystoreExportRoutes } from "./keystore-exports";
import { keystoreRoutes } from "./keystores";
import { loginRoutes } from "./login";
import { loginOversightRoutes } from "./logins";
import { lostKeyRoutes } from "./lost-keys";
import { mailConnectionRoutes } from "./mail-connections";
import { mailTemplateRoutes } from "./mail-templates";
import { orderRoutes } from "./orders";
import { outboxRoutes } from "./outbox";
import { portalRoutes } from "./portal";
import { profileRoutes } from "./profile";
import { queueRoutes } from "./queue";
import { registrationRoutes } from "./registration";
import { reminderRoutes } from "./reminders";
import { roleRoutes } from "./roles";
import { secretRoutes } from "./secrets";
import { tlsRoutes } from "./tls";
import { workflowRoutes } from "./workflows";

export const API_ROOT = "/api/v1";

/** Of two routes that match an address, the earlier one wins. */
export const routes = [
  ...portalRoutes,
  ...brandingRoutes,
  ...loginRoutes,
  ...certificateLoginRoutes,
  ...profileRoutes,
  ...apiTokenRoutes,
  ...registrationRoutes,
  ...queueRoutes,
  ...invitationRoutes,
  ...accountRoutes,
  ...addressRoutes,
  ...lostKeyRoutes,
  ...loginOversightRoutes,
  ...roleRoutes,
  ...identityServiceRoutes,
  ...applicationRoutes,
  ...mailConnectionRoutes,
  ...mailTemplateRoutes,
  ...outboxRoutes,
  ...keystoreRoutes,
  ...keystoreEntryRoutes,
  ...keystoreExportRoutes,
  ...certificateRoutes,
  ...reminderRoutes,
  ...secretRoutes,
  ...baselineRoutes,
  ...authorityRoutes,
  ...issuedCertificateRoutes,
  ...certificateProfileRoutes,
  ...acmeRoutes,
  ...bundleRoutes,
  ...tlsRoutes,
  ...configurationRoutes,
  ...hostRoutes,
  ...workflowRoutes,
  ...jobResourceRoutes,
  ...orderRoutes,
  ...deploymentRoutes,
  ...auditRoutes,
] as const;
