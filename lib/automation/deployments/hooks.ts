// The deployments' answers to the features that they use.

import { hostDependents, hostPinned, passwordsOnHost } from "@/lib/automation/hosts";
import type { DeploymentOrders } from "@/lib/automation/orders";
import { deploymentOrders } from "@/lib/automation/orders";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import type { FindDependent } from "@/lib/core/dependents";
import { fill } from "@/lib/core/hooks";
import { nameKey } from "@/lib/core/text";
import { recordGrantor } from "@/lib/identity";
import { bundleDependents } from "@/lib/pki/bundles";
import type { ReadUsages } from "@/lib/pki/inventory";
import { certificateUsages } from "@/lib/pki/inventory";
import { keystoreDependents } from "@/lib/pki/keystores";
import { runDeploymentJob } from "./deployment-jobs";
import { deploymentOutline, deploymentWorkflow, restartOf, stepNames } from "./deployment-steps";
import { progressFromStore, progressToStore } from "./stored-progress";

function usedByDeployment(column: "hostId" | "keystoreId" | "bundleId", noun: string): FindDependent {
  return async (db, id) => {
    const deployment = await db.deployment.findFirst({ where: { [column]: id } });
    return deployment ? `The deployment "${deployment.name}" uses this ${noun}.` : undefined;
  };
}

async function hasPasswordOn(db: Reader, hostId: string): Promise<boolean> {
  return (await db.deployment.count({ where: { hostId, sealedPassword: { not: null } } })) > 0;
}

/** The host may now be another machine, which has none of the keys yet. */
async function forgetDeliveries(tx: Transaction, ctx: Context, hostId: string): Promise<void> {
  await tx.deployment.updateMany({
    where: { hostId },
    data: { hostGrantor: recordGrantor(ctx), deliveredKeys: "[]" },
  });
}

/** Where each certificate was last deployed, or is served instead of a deployed one. */
const readDeployed: ReadUsages = async (db) => {
  const deployments = await db.deployment.findMany({
    where: { deployedSha256: { not: null } },
    select: {
      name: true,
      deployedSha256: true,
      servedSha256: true,
      checkedAt: true,
      host: { select: { name: true } },
    },
    orderBy: { nameKey: "asc" },
  });
  return (sha256) => ({
    deployments: deployments
      .filter(({ deployedSha256, servedSha256 }) => deployedSha256 === sha256 || servedSha256 === sha256)
      .map(({ name, host, servedSha256, checkedAt }) => ({
        name,
        host: host.name,
        served: checkedAt && servedSha256 === sha256,
      })),
  });
};

const orders: DeploymentOrders = {
  workflow: deploymentWorkflow,
  outline: deploymentOutline,
  runJob: runDeploymentJob,
  restartOf,
  positionOf: stepNames.positionOf,
  toStore: (progress) => progressToStore(progress, stepNames),
  fromStore: (stored) => progressFromStore(stored, stepNames),
  findId: async (db, name) =>
    (await db.deployment.findUnique({ where: { nameKey: nameKey(name) }, select: { id: true } }))?.id,
};

export const hooks = [
  fill(deploymentOrders, orders),
  fill(keystoreDependents, usedByDeployment("keystoreId", "store")),
  fill(bundleDependents, usedByDeployment("bundleId", "bundle")),
  fill(hostDependents, usedByDeployment("hostId", "host")),
  fill(passwordsOnHost, hasPasswordOn),
  fill(hostPinned, forgetDeliveries),
  fill(certificateUsages, readDeployed),
];
