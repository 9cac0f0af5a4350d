import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { blankDeployment } from "./default-settings";
import { getDeployment } from "./find-deployments";
import { saveDeployment } from "./save-deployment";
import type { DeploymentView, NewDeployment } from "./schema";

export async function createDeployment(
  ctx: Context,
  { password, ...given }: NewDeployment,
): Promise<DeploymentView> {
  await ctx.db.write((tx) => saveDeployment(tx, ctx, applyChanges(blankDeployment, given), password));
  return getDeployment(ctx, given.name);
}
