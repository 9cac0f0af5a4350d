import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";

export const configuration: Feature = {
  tables: [],
  events,
};
