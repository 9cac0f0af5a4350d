import type { Context } from "@/lib/core/context";
import { requireStore } from "../stores/find-stores";
import { type Saved, saveChange } from "../versions/add-version";
import { originAfterRename } from "./key-origin";
import { requireEntry } from "./stored-entries";

export async function renameEntry(
  ctx: Context,
  name: string,
  from: string,
  { alias, basedOn }: { alias: string; basedOn?: number },
): Promise<Saved> {
  const store = await requireStore(ctx.db.read, name);
  const entry = await requireEntry(ctx.db.read, store, from, basedOn);
  return saveChange(ctx, store, {
    action: "keystore.entry_renamed",
    summary: `Renamed "${entry.alias}" to "${alias}"`,
    details: { from: entry.alias, to: alias },
    remove: [entry],
    add: [{ ...entry, alias }],
    keyOrigin: originAfterRename(entry, alias),
  });
}
