import type { Feature } from "@/lib/core/feature-definition";
import { backupSteps } from "./checklist";
import { events } from "./events";

export const backups: Feature = {
  tables: [],
  events,
  checklist: backupSteps,
};
