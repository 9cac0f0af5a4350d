import type { Feature } from "@/lib/core/feature-definition";
import { secretAlerts } from "./alerts";
import { events } from "./events";
import { search } from "./search";

export const secrets: Feature = {
  tables: ["Secret"],
  events,
  alerts: secretAlerts,
  search,
};
