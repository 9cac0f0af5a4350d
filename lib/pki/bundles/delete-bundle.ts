import type { Context } from "@/lib/core/context";
import type { FindDependent } from "@/lib/core/dependents";
import { refuseIfInUse } from "@/lib/core/dependents";
import type { Hook } from "@/lib/core/hooks";
import { emit } from "./events";
import { requireBundle } from "./find-bundles";

export const bundleDependents: Hook<FindDependent> = { name: "bundle dependents" };

/** Its keystore and its certificates stay. */
export function deleteBundle(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const bundle = await requireBundle(tx, name);
    await refuseIfInUse(tx, ctx, bundleDependents, bundle.id);
    await tx.bundle.delete({ where: { id: bundle.id } });
    await emit(tx, ctx, "bundle.deleted", bundle.name);
  });
}
