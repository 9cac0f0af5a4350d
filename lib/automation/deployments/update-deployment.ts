import { requireIdle } from "@/lib/automation/orders";
import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { nameKey } from "@/lib/core/text";
import { fieldsOf, getDeployment } from "./find-deployments";
import { saveDeployment } from "./save-deployment";
import type { DeploymentChanges, DeploymentView } from "./schema";
import { requireDeployment } from "./stored-deployment";

export async function updateDeployment(
  ctx: Context,
  name: string,
  { password, ...changes }: DeploymentChanges,
): Promise<DeploymentView> {
  await ctx.db.write(async (tx) => {
    const old = await requireDeployment(tx, { nameKey: nameKey(name) });
    await requireIdle(tx, old.id);
    const before = fieldsOf(old);
    const fields = applyChanges(before, changes);
    // A yes was for one file.
    const isSameFile = fields.host === before.host && fields.path === before.path;
    const replaceKey = changes.replaceKey ?? (isSameFile && old.replaceKey);
    await saveDeployment(tx, ctx, { ...fields, replaceKey }, password, old);
  });
  return getDeployment(ctx, changes.name ?? name);
}
