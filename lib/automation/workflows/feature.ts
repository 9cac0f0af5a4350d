import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";

export const workflows: Feature = {
  tables: ["Workflow", "JobResource", "JobFile"],
  events,
};
