import { applicationsSection } from "./applications";
import { mailConnectionsSection } from "./mail-connections";
import { rolesSection } from "./roles";
import type { Section } from "./section";
import { servicesSection } from "./services";
import { remindersSection, settingsSection } from "./settings";

/** In the order in which they are applied: each may name things of those before it. */
export const sections: Record<string, Section> = {
  settings: settingsSection,
  roles: rolesSection,
  mailConnections: mailConnectionsSection,
  services: servicesSection,
  applications: applicationsSection,
  reminders: remindersSection,
};
