import type { Alert } from "@/lib/core/alerts";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { alarming } from "./baselines/find-baselines";

export async function integrityAlerts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "pki:integrity:view")) return [];
  const count = await ctx.db.read.baseline.count({ where: { result: alarming } });
  if (count === 0) return [];
  return [
    {
      code: "baselines_alarming",
      level: "problem",
      title: `${counted(count, "baseline")} did not pass the last check`,
      detail: "Files changed, the check failed, or its report is missing.",
      count,
      href: "/baselines?state=alarming",
    },
  ];
}
