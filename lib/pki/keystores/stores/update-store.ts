import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { requireFreeName } from "@/lib/core/free-name";
import { addVersion } from "../versions/add-version";
import { getStore, requireStore } from "./find-stores";
import type { Store, StoreChanges } from "./schema";
import { columnsOf } from "./store-columns";

export function updateStore(ctx: Context, name: string, changes: StoreChanges): Promise<Store> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    const before = { name: store.name, description: store.description, format: store.format };
    const after = applyChanges(before, changes);
    const changed = changedPaths(before, after);
    if (changed.length > 0) {
      await requireFreeName(tx.keystore, "a store", after.name, store.id);
      const summary = changed.includes("name")
        ? `Renamed from "${before.name}" to "${after.name}"`
        : `Changed the ${changed.join(" and ")}`;
      const details = { ...changes, changes: fieldChanges(before, after) };
      await addVersion(tx, ctx, store, { action: "keystore.updated", summary, details });
      await tx.keystore.update({ where: { id: store.id }, data: columnsOf(after) });
    }
    return getStore(tx, after.name);
  });
}
