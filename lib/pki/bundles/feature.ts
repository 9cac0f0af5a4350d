import type { Feature } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { keystoreDependents } from "@/lib/pki/keystores";
import { events } from "./events";
import { bundleOfKeystore } from "./find-bundles";
import { search } from "./search";

export const bundles: Feature = {
  tables: ["Bundle"],
  events,
  hooks: [fill(keystoreDependents, bundleOfKeystore)],
  search,
};
