import type { Context } from "@/lib/core/context";
import { leafOf } from "@/lib/formats/keystore/entry";
import { requireStore } from "../stores/find-stores";
import { type Saved, saveChange } from "../versions/add-version";
import { originAfterRename } from "./key-origin";
import { toNewEntry } from "./new-entry";
import type { EntryCopy } from "./schema";
import { requireEntry, unseal } from "./stored-entries";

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

export async function copyEntry(ctx: Context, name: string, alias: string, input: EntryCopy): Promise<Saved> {
  const source = await requireStore(ctx.db.read, name);
  const target = await requireStore(ctx.db.read, input.to);
  const entry = await requireEntry(ctx.db.read, source, alias);
  const certificateOnly = target.kind === "truststore" && entry.type === "key";
  const copy = toNewEntry(
    certificateOnly ? { type: "trusted", alias: entry.alias, chain: [leafOf(entry)] } : unseal(ctx, entry),
  );
  return saveChange(ctx, target, {
    action: "keystore.entry_copied",
    summary: `Copied ${certificateOnly ? "the certificate of " : ""}"${entry.alias}" from "${source.name}"`,
    details: { from: source.name, alias: entry.alias, type: copy.type },
    add: [{ ...copy, alias: input.alias ?? copy.alias }],
    keyOrigin: "copied",
  });
}
