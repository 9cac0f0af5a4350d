import type { Alert } from "@/lib/core/alerts";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { contentIfAny } from "./content";
import { whySaveAgain } from "./save-reason";
import { toDeployment, withParts } from "./stored-deployment";

async function failing(ctx: Context): Promise<Alert[]> {
  const orders = { orderBy: { id: "desc" }, take: 1, select: { state: true } } as const;
  const rows = await ctx.db.read.deployment.findMany({
    select: { deployedSha256: true, servedSha256: true, checkedAt: true, orders },
  });
  const { length } = rows.filter(
    ({ orders: [last], deployedSha256, servedSha256, checkedAt }) =>
      last?.state === "failed" ||
      (last?.state !== "running" && checkedAt && deployedSha256 && servedSha256 !== deployedSha256),
  );
  if (length === 0) return [];
  return [
    {
      code: "deployments_failing",
      level: "problem",
      title: `${counted(length, "deployment needs", "deployments need")} attention`,
      detail: "The last order failed, or the host does not serve what was deployed.",
      count: length,
      href: "/deployments",
    },
  ];
}

async function toSaveAgain({ db }: Context): Promise<Alert[]> {
  const found = [];
  for (const deployment of (await db.read.deployment.findMany({ include: withParts })).map(toDeployment)) {
    const reason = await whySaveAgain(db.read, deployment, await contentIfAny(db.read, deployment));
    if (reason) found.push({ name: deployment.name, reason });
  }
  const [first, second] = found;
  if (!first) return [];
  return [
    {
      code: "deployments_to_save",
      level: "task",
      title: `${counted(found.length, "deployment")} must be saved again`,
      detail: `${first.name}: ${first.reason}`,
      count: found.length,
      href: second ? "/deployments" : `/deployments/${encodeURIComponent(first.name)}`,
    },
  ];
}

export async function deploymentAlerts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "automation:deployments:view")) return [];
  return [...(await failing(ctx)), ...(await toSaveAgain(ctx))];
}
