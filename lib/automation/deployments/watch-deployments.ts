import { activeStates } from "@/lib/automation/orders";
import { after, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { checkServed } from "./check-served";
import { contentIfAny } from "./content";
import { nextRenewal } from "./renewal";
import type { Renew } from "./schedule";
import { nextWork } from "./schedule";
import { addDeploymentOrder } from "./start-deployment";
import { type Deployment, requireDeployment, toDeployment, withParts } from "./stored-deployment";

const CHECK_EVERY = 15 * MINUTE;
const idle = { orders: { none: { state: { in: activeStates } } } };

async function workFor(db: Reader, deployment: Deployment, now: Date): Promise<Renew | undefined> {
  const content = deployment.settings.automatic ? await contentIfAny(db, deployment) : undefined;
  if (!content) return undefined;
  return nextWork(
    deployment,
    { due: await nextRenewal(db, deployment, content), digest: content.digest },
    now,
  );
}

function startIfNeeded(ctx: Context, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    if ((await tx.deployment.count({ where: { id, ...idle } })) === 0) return;
    const deployment = await requireDeployment(tx, { id });
    const renew = await workFor(tx, deployment, ctx.clock.now());
    if (renew) await addDeploymentOrder(tx, ctx, deployment, "renewal", renew);
  });
}

/** Starts the orders that are due, and then looks at what the hosts serve. */
export async function watchDeployments(ctx: Context, stopping?: AbortSignal): Promise<void> {
  const now = ctx.clock.now();
  const toCheck = [];
  for (const deployment of (await ctx.db.read.deployment.findMany({ where: idle, include: withParts })).map(
    toDeployment,
  )) {
    const { settings, deployedAt, checkedAt } = deployment;
    if (await workFor(ctx.db.read, deployment, now)) await startIfNeeded(ctx, deployment.id);
    else if (settings.check && deployedAt && (!checkedAt || after(checkedAt, CHECK_EVERY) <= now))
      toCheck.push(deployment);
  }
  for (const deployment of toCheck) if (!stopping?.aborted) await checkServed(ctx, deployment);
}
