import { startRunner } from "@/lib/automation/orders";
import { MINUTE } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { deploymentAlerts } from "./alerts";
import { runDeploymentJob } from "./deployment-jobs";
import { events } from "./events";
import { hooks } from "./hooks";
import { watchDeployments } from "./watch-deployments";

export const deployments: Feature = {
  tables: ["Deployment"],
  events,
  jobs: [(ctx) => startRunner(ctx, runDeploymentJob), every(MINUTE, "deployments", watchDeployments)],
  alerts: deploymentAlerts,
  hooks,
};
