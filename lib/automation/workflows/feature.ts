import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";
import { search } from "./search";

export const workflows: Feature = {
  tables: ["Workflow", "JobResource", "JobFile"],
  events,
  search,
};
