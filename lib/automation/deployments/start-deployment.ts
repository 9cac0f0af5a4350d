import type { Trigger } from "@/lib/automation/orders";
import { addOrder, requireIdle, triggerOf, wakeRunner } from "@/lib/automation/orders";
import type { OrderSummary } from "@/lib/automation/orders/schema";
import { prepareOrder } from "@/lib/automation/workflows";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { requirePermission, requireStepUp } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import { callerIfExporter, EXPORT_KEYS, mayReadKeys } from "@/lib/pki/keystores";
import { contentOf } from "./content";
import { deploymentWorkflow } from "./deployment-steps";
import { hasLapsed, RENEWING } from "./release-rules";
import type { Renew } from "./schedule";
import { type Deployment, requireDeployment } from "./stored-deployment";

export function requireMayRenew(ctx: Context): void {
  for (const permission of RENEWING) requirePermission(ctx, permission);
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
    // An automatic renewal has no starter. It must not count as started by Keystead, which holds every permission.
    grantors: trigger === "renewal" ? [] : callerIfExporter(ctx),
    progress,
  });
}

/** The key goes only where its deployment's author has sent it, so running one needs no right to export. */
export async function startDeployment(ctx: Context, name: string, renew: boolean): Promise<OrderSummary> {
  if (renew) requireMayRenew(ctx);
  const order = await ctx.db.write(async (tx) => {
    const deployment = await requireDeployment(tx, { nameKey: nameKey(name) });
    // The order would then release keys in the caller's name.
    if (mayReadKeys(ctx) && (await hasLapsed(tx, deployment))) requireStepUp(ctx, EXPORT_KEYS);
    return addDeploymentOrder(tx, ctx, deployment, triggerOf(ctx), renew ? "now" : "no");
  });
  wakeRunner(ctx);
  return order;
}
