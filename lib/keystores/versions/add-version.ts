import { type AuditAction, audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { searchText } from "@/lib/core/text";
import { aliasDispenser, requireFreeAlias } from "@/lib/pki/keystore/entry";
import { requireWithin } from "@/lib/pki/limits";
import { insertEntries } from "../entries/insert-entries";
import type { NewEntry } from "../entries/new-entry";
import { entryChanged, type StoredEntry } from "../entries/stored-entries";

export interface Change {
  action: AuditAction;
  /** A line for the store's history. */
  summary: string;
  details?: object;
  remove?: StoredEntry[];
  add?: NewEntry[];
  /** The aliases are only wishes: one that is taken gets a number, and is not refused. */
  numberAliases?: boolean;
}

export interface Saved {
  version: number;
  aliases: string[];
}

/**
 * The one way in which a store changes. The change was worked out from an earlier read, and is applied to the
 * store as it is now: others' changes to other entries stay, and one to the same entry is a conflict.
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

  const dispense = aliasDispenser([...kept.values()].map(({ alias }) => alias));
  const add = (change.add ?? []).map((entry) => {
    if (entry.type !== "trusted" && store.kind === "truststore")
      throw new KeysteadError(
        "wrong_contents",
        `"${store.name}" is a truststore, so it cannot hold the key "${entry.alias}".`,
      );
    const alias = dispense(entry.alias);
    if (alias !== entry.alias && !change.numberAliases) requireFreeAlias([...kept.values()], entry.alias);
    return { ...entry, alias };
  });
  requireWithin("entries in a file", kept.size + add.length);

  const [version, at, actor] = [store.version + 1, ctx.clock.now(), ctx.actor.name];
  await tx.keystore.update({ where: { id }, data: { version, updatedAt: at } });
  await tx.keystoreVersion.create({
    data: { keystoreId: id, number: version, at, actor, summary, search: searchText(actor, summary) },
  });
  for (const entry of remove)
    await tx.keystoreEntry.updateMany({ where: { id: entry.id }, data: { removedIn: version } });
  await insertEntries(tx, ctx, id, version, add);
  await audit(tx, ctx, change.action, store.name, { version, ...change.details });
  return { version, aliases: add.map(({ alias }) => alias) };
}

export function saveChange(ctx: Context, store: Rows.Keystore, change: Change): Promise<Saved> {
  return ctx.db.write((tx) => addVersion(tx, ctx, store, change));
}
