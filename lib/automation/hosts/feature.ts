import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";

export const hosts: Feature = {
  tables: ["Host"],
  events,
};
