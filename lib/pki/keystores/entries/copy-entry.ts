import type { Context } from "@/lib/core/context";
import { leafOf } from "@/lib/formats/keystore/entry";
import { requireStore } from "../stores/find-stores";
import { type Saved, saveChange } from "../versions/add-version";
import { toNewEntry } from "./new-entry";
import type { EntryCopy } from "./schema";
import { requireEntry, unseal } from "./stored-entries";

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
