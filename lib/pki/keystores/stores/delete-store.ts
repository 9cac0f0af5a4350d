import type { Context } from "@/lib/core/context";
import type { FindDependent } from "@/lib/core/dependents";
import { refuseIfInUse } from "@/lib/core/dependents";
import type { Hook } from "@/lib/core/hooks";
import { dropUnusedCertificates } from "@/lib/pki/inventory";
import { emit } from "../events";
import { requireStore, requireUnchanged } from "./find-stores";

export const keystoreDependents: Hook<FindDependent> = { name: "keystore dependents" };

/** Takes the history along, and with it every key that the store ever held. */
export function deleteStore(ctx: Context, name: string, basedOn: number | undefined): Promise<void> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    requireUnchanged(store, basedOn);
    await refuseIfInUse(tx, ctx, keystoreDependents, store.id);
    const keys = await tx.keystoreKey.count({ where: { keystoreId: store.id } });
    await tx.keystore.delete({ where: { id: store.id } });
    await dropUnusedCertificates(tx, ctx);
    await emit(tx, ctx, "keystore.deleted", store.name, { keys });
  });
}
