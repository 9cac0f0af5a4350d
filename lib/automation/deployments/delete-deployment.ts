import { requireIdle } from "@/lib/automation/orders";
import type { Context } from "@/lib/core/context";
import { nameKey } from "@/lib/core/text";
import { emit } from "./events";
import { requireDeployment } from "./stored-deployment";

/** The files stay on the host. */
export function deleteDeployment(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const deployment = await requireDeployment(tx, { nameKey: nameKey(name) });
    await requireIdle(tx, deployment.id);
    await tx.deployment.delete({ where: { id: deployment.id } });
    await emit(tx, ctx, "deployment.deleted", deployment.name);
  });
}
