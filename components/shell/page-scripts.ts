import type { ComponentType } from "react";
import type { PagePattern } from "./navigation";

/** An item's page gets the item's name. */
export type PageComponent = ComponentType<{ name: string }>;

const loaders: Record<PagePattern, () => Promise<PageComponent>> = {
  "/": async () => (await import("@/components/home/home-page")).HomePage,
  "/accounts": async () => (await import("@/components/identity/accounts/accounts-page")).AccountsPage,
  "/applications": async () =>
    (await import("@/components/identity/applications/applications-page")).ApplicationsPage,
  "/applications/*": async () =>
    (await import("@/components/identity/applications/application-page")).ApplicationPage,
  "/audit": async () => (await import("@/components/operations/audit/audit-page")).AuditPage,
  "/authorities": async () => (await import("@/components/pki/authorities/authorities-page")).AuthoritiesPage,
  "/authorities/*": async () => (await import("@/components/pki/authorities/authority-page")).AuthorityPage,
  "/baselines": async () => (await import("@/components/pki/integrity/baselines-page")).BaselinesPage,
  "/baselines/*": async () => (await import("@/components/pki/integrity/baseline-page")).BaselinePage,
  "/branding": async () => (await import("@/components/operations/branding/branding-page")).BrandingPage,
  "/bundles": async () => (await import("@/components/pki/bundles/bundles-page")).BundlesPage,
  "/bundles/*": async () => (await import("@/components/pki/bundles/bundle-page")).BundlePage,
  "/certificate-profiles": async () =>
    (await import("@/components/pki/authorities/profiles-page")).ProfilesPage,
  "/certificates": async () =>
    (await import("@/components/pki/inventory/certificates-page")).CertificatesPage,
  "/configuration": async () =>
    (await import("@/components/operations/configuration/configuration-page")).ConfigurationPage,
  "/deployments": async () =>
    (await import("@/components/automation/deployments/deployments-page")).DeploymentsPage,
  "/deployments/*": async () =>
    (await import("@/components/automation/deployments/deployment-page")).DeploymentPage,
  "/examine": async () => (await import("@/components/pki/examine/examine-page")).ExaminePage,
  "/hosts": async () => (await import("@/components/automation/hosts/hosts-page")).HostsPage,
  "/identity-services": async () =>
    (await import("@/components/identity/services/services-page")).ServicesPage,
  "/identity-services/*": async () =>
    (await import("@/components/identity/services/service-page")).ServicePage,
  "/invitations": async () =>
    (await import("@/components/identity/accounts/invitations-page")).InvitationsPage,
  "/keystores": async () => (await import("@/components/pki/keystores/stores-page")).StoresPage,
  "/keystores/*": async () => (await import("@/components/pki/keystores/store-page")).StorePage,
  "/mail-connections": async () =>
    (await import("@/components/notifications/mail/connections-page")).ConnectionsPage,
  "/mail-templates": async () =>
    (await import("@/components/notifications/mail/templates-page")).TemplatesPage,
  "/mail-templates/*": async () =>
    (await import("@/components/notifications/mail/template-page")).TemplatePage,
  "/orders/*": async () => (await import("@/components/automation/orders/order-page")).OrderPage,
  "/outbox": async () => (await import("@/components/notifications/mail/outbox-page")).OutboxPage,
  "/profile": async () => (await import("@/components/identity/profile/profile-page")).ProfilePage,
  "/registrations": async () =>
    (await import("@/components/identity/registrations/registrations-page")).RegistrationsPage,
  "/reminders": async () => (await import("@/components/pki/inventory/reminders-page")).RemindersPage,
  "/roles": async () => (await import("@/components/identity/roles/roles-page")).RolesPage,
  "/roles/*": async () => (await import("@/components/identity/roles/role-page")).RolePage,
  "/secrets": async () => (await import("@/components/pki/secrets/secrets-page")).SecretsPage,
  "/settings": async () => (await import("@/components/operations/settings/settings-page")).SettingsPage,
  "/sign-ins": async () => (await import("@/components/identity/sign-ins/sign-ins-page")).SignInsPage,
  "/tls": async () => (await import("@/components/pki/tls/tls-page")).TlsPage,
  "/workflows": async () => (await import("@/components/automation/workflows/workflows-page")).WorkflowsPage,
  "/workflows/*": async () => (await import("@/components/automation/workflows/workflow-page")).WorkflowPage,
};

const loaded = new Map<PagePattern, PageComponent>();

export function loadedPage(pattern: PagePattern): PageComponent | undefined {
  return loaded.get(pattern);
}

export async function loadPage(pattern: PagePattern): Promise<void> {
  loaded.set(pattern, await loaders[pattern]());
}

/** A failure is reported once the page is opened. */
export function preloadPage(pattern: PagePattern): void {
  loadPage(pattern).catch(() => {});
}
