import { MINUTE } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { deploymentAlerts } from "./alerts";
import { events } from "./events";
import { hooks } from "./hooks";
import { search } from "./search";
import { watchDeployments } from "./watch-deployments";

export const deployments: Feature = {
  tables: ["Deployment"],
  events,
  jobs: [every(MINUTE, "deployments", watchDeployments)],
  alerts: deploymentAlerts,
  hooks,
  search,
};
