import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import type { ReplyTarget } from "@/lib/formats/keystore/ca-reply";
import { aliasFor, leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import type { Warning } from "@/lib/formats/views";
import { inWorker } from "../in-worker";
import { requireStore } from "../stores/find-stores";
import { type Saved, saveChange } from "../versions/add-version";
import { type NewEntry, toNewEntry } from "./new-entry";
import type { EntryImport, Reply, TrustedImport } from "./schema";
import { inVersion, readEntries, requireEntry } from "./stored-entries";

async function publicEntries(ctx: Context, store: Rows.Keystore): Promise<ReplyTarget["entries"]> {
  return (await readEntries(ctx.db.read, inVersion(store))).map(({ alias, type, chain }) => ({
    alias,
    type,
    chain,
  }));
}

/** Never overwrites. Certificates that the store already trusts are left out. */
function addEntries(
  ctx: Context,
  store: Rows.Keystore,
  known: ReplyTarget["entries"],
  entries: NewEntry[],
  alias: string | undefined,
): Promise<Saved> {
  const trustedAs = new Map(
    known.filter(({ type }) => type === "trusted").map((entry) => [leafOf(entry).sha256, entry.alias]),
  );
  const twinOf = (entry: NewEntry): string | undefined =>
    entry.type === "trusted" ? trustedAs.get(leafOf(entry).sha256) : undefined;
  const fresh = entries.filter((entry) => twinOf(entry) === undefined);
  if (!entries[0]) throw fieldError("file", "The file holds no entries.", "wrong_contents");
  if (fresh.length === 0)
    throw new KeysteadError(
      "name_taken",
      `"${store.name}" already trusts every certificate in this file. See its entry "${twinOf(entries[0])}".`,
    );
  const keys = fresh.filter(({ type }) => type !== "trusted");
  const [named, ...rivals] = keys.length > 0 ? keys : fresh;
  if (alias !== undefined && rivals.length > 0)
    throw fieldError(
      "alias",
      `The file holds ${fresh.length} entries. Leave the alias empty, and rename them afterwards.`,
    );
  const add = fresh.map((entry) => (entry === named ? { ...entry, alias: alias ?? entry.alias } : entry));
  const what = fresh.length === 1 ? `"${add[0]?.alias}"` : counted(fresh.length, "entry", "entries");
  return saveChange(ctx, store, {
    action: keys.length > 0 ? "keystore.entries_imported" : "keystore.certificates_trusted",
    summary: `${keys.length > 0 ? "Imported" : "Trusted"} ${what}`,
    details: { count: add.length, sha256: add.slice(0, 20).flatMap(({ chain }) => chain[0]?.sha256 ?? []) },
    add,
    keyOrigin: "uploaded",
    numberAliases: alias === undefined,
  });
}

export async function importTrusted(
  ctx: Context,
  name: string,
  { file, alias }: TrustedImport,
): Promise<Saved> {
  const store = await requireStore(ctx.db.read, name);
  const certificates = await inWorker("readTrusted", file);
  const entries = certificates.map((certificate) =>
    toNewEntry({ type: "trusted", alias: aliasFor(certificate), chain: [certificate] }),
  );
  return addEntries(ctx, store, await publicEntries(ctx, store), entries, alias);
}

/** A key with its chain, or all of another keystore. */
export async function importEntries(
  ctx: Context,
  name: string,
  input: EntryImport,
): Promise<Saved & { warnings: Warning[] }> {
  const { certificates, alias, ...upload } = input;
  const store = await requireStore(ctx.db.read, name);
  const known = await publicEntries(ctx, store);
  const { entries, warnings } = await (certificates === undefined
    ? inWorker("readStore", upload)
    : inWorker("readKeyPair", upload, certificates, known));
  return { ...(await addEntries(ctx, store, known, entries, alias)), warnings };
}

export async function importReply(
  ctx: Context,
  name: string,
  alias: string,
  { file, allowIncomplete, basedOn }: Reply,
): Promise<Saved> {
  const store = await requireStore(ctx.db.read, name);
  const entry = requireKeyPair(await requireEntry(ctx.db.read, store, alias, basedOn));
  const spki = entry.key?.spki ? Buffer.from(entry.key.spki) : leafOf(entry).spki;
  const chain = await inWorker("readReply", file, {
    spki,
    entries: await publicEntries(ctx, store),
    allowIncomplete,
  });
  return saveChange(ctx, store, {
    action: "keystore.reply_imported",
    summary: `Imported the CA's reply for "${entry.alias}"`,
    details: { alias: entry.alias, sha256: chain[0]?.sha256 },
    remove: [entry],
    add: [{ ...entry, chain }],
  });
}
