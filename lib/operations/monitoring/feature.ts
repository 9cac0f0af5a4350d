import type { Feature } from "@/lib/core/feature-definition";

export const monitoring: Feature = {
  tables: [],
};
