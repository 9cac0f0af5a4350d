import type { Section } from "@/lib/core/configuration/section";
import { remindersSection, settingsSection } from "@/lib/core/configuration/values-section";
import { applicationsSection } from "@/lib/identity/applications/configuration-section";
import { rolesSection } from "@/lib/identity/roles/configuration-section";
import { servicesSection } from "@/lib/identity/services/configuration-section";
import { mailConnectionsSection } from "@/lib/notifications/mail/connections/configuration-section";

/** In the order in which they are applied: each may name things of those before it. */
export const sections: Record<string, Section> = {
  settings: settingsSection,
  roles: rolesSection,
  mailConnections: mailConnectionsSection,
  services: servicesSection,
  applications: applicationsSection,
  reminders: remindersSection,
};
