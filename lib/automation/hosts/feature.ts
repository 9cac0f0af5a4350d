import type { Feature } from "@/lib/core/feature-definition";
import { events } from "./events";
import { search } from "./search";

export const hosts: Feature = {
  tables: ["Host"],
  events,
  search,
};
