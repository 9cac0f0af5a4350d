import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { requirePermission } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import { deploymentWorkflow } from "@/lib/orders/deployment-workflow";
import type { OrderSummary } from "@/lib/orders/schema";
import { addOrder, type Trigger, triggerOf } from "@/lib/orders/start-order";
import { requireIdle } from "@/lib/orders/stored-order";
import { wakeRunner } from "@/lib/orders/wake-runner";
import { prepareOrder } from "@/lib/workflows/engine/prepare-order";
import { contentOf } from "./content";
import { type Deployment, requireDeployment } from "./stored-deployment";

export type Renew = "no" | "if-due" | "now";

export function requireMayRenew(ctx: Context): void {
  requirePermission(ctx, "pki:keystores:manage");
  requirePermission(ctx, "pki:authorities:issue");
}

export async function addDeploymentOrder(
  tx: Transaction,
  ctx: Context,
  deployment: Deployment,
  trigger: Trigger,
  renew: Renew,
): Promise<OrderSummary> {
  const { id, name, settings } = deployment;
  await requireIdle(tx, id);
  const seenContent = (await contentOf(tx, deployment)).digest;
  await tx.deployment.update({
    where: { id },
    data: { seenContent, renewalTriedAt: renew === "if-due" ? ctx.clock.now() : undefined },
  });
  const progress = prepareOrder(deploymentWorkflow, { renew });
  return addOrder(tx, ctx, {
    name,
    of: { deploymentId: id },
    trigger,
    notify: settings.notify,
    trusted: true,
    progress,
  });
}

/** The key goes only where its deployment's author has sent it, so running one needs no right to export. */
export async function startDeployment(ctx: Context, name: string, renew: boolean): Promise<OrderSummary> {
  if (renew) requireMayRenew(ctx);
  const order = await ctx.db.write(async (tx) =>
    addDeploymentOrder(
      tx,
      ctx,
      await requireDeployment(tx, { nameKey: nameKey(name) }),
      triggerOf(ctx),
      renew ? "now" : "no",
    ),
  );
  wakeRunner(ctx);
  return order;
}
