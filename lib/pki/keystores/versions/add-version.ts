import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { DetailsOf } from "@/lib/core/events/emitter";
import { searchText } from "@/lib/core/text";
import { aliasDispenser, requireFreeAlias } from "@/lib/formats/keystore/entry";
import { requireWithin } from "@/lib/formats/limits";
import { insertEntries } from "../entries/insert-entries";
import type { KeyOrigin, Provenance } from "../entries/key-origin";
import type { NewEntry } from "../entries/new-entry";
import { entryChanged, type StoredEntry } from "../entries/stored-entries";
import { emit, type versionEvents } from "../events";

type VersionEvents = typeof versionEvents;

/** The event for the audit log. Its details get the new version's number. */
type VersionEvent = {
  [Name in keyof VersionEvents]: { action: Name; details?: Omit<DetailsOf<VersionEvents[Name]>, "version"> };
}[keyof VersionEvents];

export type Change = VersionEvent & {
  /** A line for the store's history. */
  summary: string;
  remove?: StoredEntry[];
  add?: NewEntry[];
  /** How the added keys come to their entries. A key that stays under its alias keeps what was recorded. */
  keyOrigin?: KeyOrigin;
  succeeds?: string;
  /** An alias that is taken gets a number appended, and is not refused. */
  numberAliases?: boolean;
};

export interface Saved {
  version: number;
  aliases: string[];
}

function keyIdOf({ key }: NewEntry): string | null | undefined {
  return key && ("id" in key ? key.id : undefined);
}

function provenanceOf(entry: NewEntry, before: StoredEntry | undefined, change: Change): Provenance {
  if (!entry.key) return { keyOrigin: null, succeeds: null };
  if (before && keyIdOf(before) === keyIdOf(entry))
    return { keyOrigin: before.keyOrigin, succeeds: before.succeeds };
  return { keyOrigin: change.keyOrigin ?? "unknown", succeeds: change.succeeds ?? null };
}

function isSame(entry: NewEntry, before: StoredEntry | undefined): boolean {
  const chainOf = ({ chain }: NewEntry): string => chain.map(({ sha256 }) => sha256).join();
  return before !== undefined && keyIdOf(before) === keyIdOf(entry) && chainOf(before) === chainOf(entry);
}

/**
 * The one way in which a store changes. The change was worked out from an earlier read, and is applied to the
 * store as it is now: others' changes to other entries stay, and one to the same entry is a conflict. Entries that
 * are replaced by their equals make no version.
 */
export async function addVersion(
  tx: Transaction,
  ctx: Context,
  { id }: Pick<Rows.Keystore, "id">,
  change: Change,
): Promise<Saved> {
  const { remove = [], summary } = change;
  const store = await tx.keystore.findUnique({ where: { id } });
  if (!store) throw new KeysteadError("not_found", "Someone else has just deleted this store.");
  const current = await tx.keystoreEntry.findMany({
    where: { keystoreId: id, removedIn: null },
    select: { id: true, alias: true },
  });
  const kept = new Map(current.map((entry) => [entry.id, entry]));
  for (const entry of remove) if (!kept.delete(entry.id)) throw entryChanged(entry.alias);

  const removed = new Map(remove.map((entry) => [entry.alias, entry]));
  const dispense = aliasDispenser([...kept.values()].map(({ alias }) => alias));
  const add = (change.add ?? []).map((entry) => {
    if (entry.type !== "trusted" && store.kind === "truststore")
      throw new KeysteadError(
        "wrong_contents",
        `"${store.name}" is a truststore, so it cannot hold the key "${entry.alias}".`,
      );
    const alias = dispense(entry.alias);
    if (alias !== entry.alias && !change.numberAliases) requireFreeAlias([...kept.values()], entry.alias);
    return { ...entry, alias, ...provenanceOf(entry, removed.get(alias), change) };
  });
  requireWithin("entries in a file", kept.size + add.length);
  const aliases = add.map(({ alias }) => alias);
  if (change.remove?.length === add.length && add.every((entry) => isSame(entry, removed.get(entry.alias))))
    return { version: store.version, aliases };

  const [version, at, actor] = [store.version + 1, ctx.clock.now(), ctx.actor.name];
  await tx.keystore.update({ where: { id }, data: { version, updatedAt: at } });
  await tx.keystoreVersion.create({
    data: { keystoreId: id, number: version, at, actor, summary, search: searchText(actor, summary) },
  });
  for (const entry of remove)
    await tx.keystoreEntry.updateMany({ where: { id: entry.id }, data: { removedIn: version } });
  await insertEntries(tx, ctx, id, version, add);
  await emit(tx, ctx, change.action, store.name, { version, ...change.details });
  return { version, aliases };
}

export function saveChange(ctx: Context, store: Rows.Keystore, change: Change): Promise<Saved> {
  return ctx.db.write((tx) => addVersion(tx, ctx, store, change));
}
