import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { type ListQuery, matchingWords, type Page, toPage } from "@/lib/core/paging";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import { inVersion, readEntries, type StoredEntry } from "../entries/stored-entries";
import { requireStore, requireUnchanged } from "../stores/find-stores";
import { addVersion, type Saved } from "./add-version";
import type { Difference, Version } from "./schema";

export async function listVersions(ctx: Context, name: string, query: ListQuery): Promise<Page<Version>> {
  const store = await requireStore(ctx.db.read, name);
  const rows = await ctx.db.read.keystoreVersion.findMany({
    where: {
      keystoreId: store.id,
      number: { lt: query.cursor ? Number(query.cursor) : undefined },
      AND: matchingWords(query.q),
    },
    orderBy: { number: "desc" },
    take: query.limit + 1,
  });
  return toPage(
    rows,
    query,
    (row) => row.number,
    ({ number, at, actor, summary }) => ({ number, at: at.toISOString(), actor, summary }),
  );
}

const contentOf = ({ key, chain }: StoredEntry): string =>
  [key?.id, ...chain.map(({ sha256 }) => sha256)].join();

/** The entries that are in only one of two versions. */
async function differingEntries(
  db: Reader,
  store: Rows.Keystore,
  from: number,
  to: number,
): Promise<{ gone: StoredEntry[]; come: StoredEntry[] }> {
  if (Math.max(from, to) > store.version)
    throw new KeysteadError("not_found", `"${store.name}" has no version ${Math.max(from, to)}.`);
  const onlyIn = (version: number, other: number): Promise<StoredEntry[]> =>
    readEntries(db, {
      ...inVersion(store, version),
      AND: { OR: [{ addedIn: { gt: other } }, { removedIn: { lte: other } }] },
    });
  const [before, after] = [await onlyIn(from, to), await onlyIn(to, from)];
  // A restored entry is a new row with the old content.
  const without = (entries: StoredEntry[], others: StoredEntry[]): StoredEntry[] => {
    const contents = new Map(others.map((entry) => [entry.alias, contentOf(entry)]));
    return entries.filter((entry) => contents.get(entry.alias) !== contentOf(entry));
  };
  return { gone: without(before, after), come: without(after, before) };
}

function difference(change: Difference["change"], before?: StoredEntry, after?: StoredEntry): Difference {
  const side = (entry?: StoredEntry): Difference["before"] =>
    entry ? { alias: entry.alias, type: entry.type, chain: entry.chain.map(summariseCertificate) } : null;
  return {
    change,
    keyChanged: change === "changed" && before?.key?.id !== after?.key?.id,
    before: side(before),
    after: side(after),
  };
}

export async function compareVersions(
  ctx: Context,
  name: string,
  from: number,
  to: number,
): Promise<Difference[]> {
  const store = await requireStore(ctx.db.read, name);
  const { gone, come } = await differingEntries(ctx.db.read, store, from, to);
  const unmatched = new Map(gone.map((entry) => [entry.alias, entry]));
  const aliases = new Set(come.map(({ alias }) => alias));
  const formerAliases = new Map(
    gone.filter(({ alias }) => !aliases.has(alias)).map((entry) => [contentOf(entry), entry.alias]),
  );
  const arrivals = come.map((after) => {
    const before = unmatched.get(after.alias) ?? unmatched.get(formerAliases.get(contentOf(after)) ?? "");
    if (!before) return difference("added", undefined, after);
    unmatched.delete(before.alias);
    return difference(before.alias === after.alias ? "changed" : "renamed", before, after);
  });
  return [...arrivals, ...[...unmatched.values()].map((before) => difference("removed", before))];
}

/** Makes a new version with the old one's entries, so a restore can itself be undone. */
export function restoreVersion(
  ctx: Context,
  name: string,
  number: number,
  basedOn: number | undefined,
): Promise<Saved> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    requireUnchanged(store, basedOn);
    const { gone, come } = await differingEntries(tx, store, store.version, number);
    return addVersion(tx, ctx, store, {
      action: "keystore.restored",
      summary: `Restored version ${number}`,
      details: { restored: number },
      remove: gone,
      add: come,
      keyOrigin: "restored",
    });
  });
}
