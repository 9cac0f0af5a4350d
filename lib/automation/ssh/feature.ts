import type { Feature } from "@/lib/core/feature-definition";

export const ssh: Feature = {
  tables: [],
};
