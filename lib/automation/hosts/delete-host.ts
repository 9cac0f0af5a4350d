import type { Context } from "@/lib/core/context";
import { refuseIfInUse } from "@/lib/core/dependents";
import { emit } from "./events";
import { requireHost } from "./find-hosts";
import { hostDependents } from "./host-users";
import { requireMayChange } from "./key-guard";

export function deleteHost(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const host = await requireHost(tx, name);
    await requireMayChange(tx, ctx, host);
    await refuseIfInUse(tx, ctx, hostDependents, host.id);
    await tx.host.delete({ where: { id: host.id } });
    await emit(tx, ctx, "host.deleted", host.name);
  });
}
