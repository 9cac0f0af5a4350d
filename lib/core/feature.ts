import { logCheckpoint } from "./audit/checkpoint";
import { brandingSection } from "./branding/configuration-section";
import { coreSteps } from "./checklist/core-steps";
import { HOUR } from "./clock";
import { events } from "./events/events";
import type { Feature } from "./feature-definition";
import { every } from "./feature-definition";
import { settingsSection } from "./settings/configuration-section";

export const core: Feature = {
  tables: ["Setting", "AuditEvent", "FollowUp"],
  events,
  jobs: [every(HOUR, "audit checkpoint", logCheckpoint)],
  checklist: coreSteps,
  configuration: [settingsSection, brandingSection],
};
