import type { Context } from "@/lib/core/context";
import { requireStore } from "../stores/find-stores";
import { type Saved, saveChange } from "../versions/add-version";
import { requireEntry } from "./stored-entries";

/** The entry stays in the store's earlier versions. */
export async function deleteEntry(
  ctx: Context,
  name: string,
  alias: string,
  basedOn: number | undefined,
): Promise<Saved> {
  const store = await requireStore(ctx.db.read, name);
  const entry = await requireEntry(ctx.db.read, store, alias, basedOn);
  return saveChange(ctx, store, {
    action: "keystore.entry_deleted",
    summary: `Deleted "${entry.alias}"`,
    details: { alias: entry.alias },
    remove: [entry],
  });
}
