import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { SealedPlace } from "@/lib/core/sealing";
import { type Entry, normaliseAlias } from "@/lib/formats/keystore/entry";
import { toCertificate } from "@/lib/pki/inventory";
import type { KeyOrigin, Provenance } from "./key-origin";
import type { NewEntry } from "./new-entry";

/** An entry as it was read. Its key is still sealed. */
export interface StoredEntry extends NewEntry, Provenance {
  id: string;
  addedIn: number;
  createdAt: Date;
  key: Rows.KeystoreKey | null;
}

export function placeOfKey(id: string): SealedPlace {
  return `KeystoreKey.sealedKey:${id}`;
}

export function inVersion(store: Rows.Keystore, version = store.version): Prisma.KeystoreEntryWhereInput {
  return {
    keystoreId: store.id,
    addedIn: { lte: version },
    OR: [{ removedIn: null }, { removedIn: { gt: version } }],
  };
}

/** In the order of their aliases. */
export async function readEntries(
  db: Reader,
  where: Prisma.KeystoreEntryWhereInput,
  take?: number,
): Promise<StoredEntry[]> {
  const rows = await db.keystoreEntry.findMany({
    where,
    take,
    orderBy: { alias: "asc" },
    include: { key: true, chain: { select: { position: true, certificate: { select: { der: true } } } } },
  });
  return rows.map(({ id, addedIn, alias, type, createdAt, key, keyOrigin, succeeds, chain }) => ({
    id,
    addedIn,
    alias,
    type: type as Entry["type"],
    createdAt,
    key,
    keyOrigin: keyOrigin as KeyOrigin | null,
    succeeds,
    chain: chain.sort((a, b) => a.position - b.position).map(({ certificate }) => toCertificate(certificate)),
  }));
}

export function entryChanged(alias: string): KeysteadError {
  return new KeysteadError(
    "edit_conflict",
    `Someone else has just changed "${alias}". Look at it again, then repeat your change.`,
  );
}

/** `basedOn` is the version of the store that the caller was looking at. */
export async function requireEntry(
  db: Reader,
  store: Rows.Keystore,
  alias: string,
  basedOn?: number,
): Promise<StoredEntry> {
  const [entry] = await readEntries(db, { ...inVersion(store), alias: normaliseAlias(alias) });
  if (!entry) throw new KeysteadError("not_found", `"${store.name}" has no entry "${alias}".`);
  if (basedOn !== undefined && entry.addedIn > basedOn) throw entryChanged(entry.alias);
  return entry;
}

/** The only place where a key is unsealed. */
export function unseal(ctx: Context, { alias, type, createdAt, chain, key }: StoredEntry): Entry {
  const named = { alias, created: createdAt, chain };
  if (type === "trusted") return { ...named, type };
  if (!key) throw entryChanged(alias);
  const bytes = ctx.sealer.open(placeOfKey(key.id), key.sealedKey);
  return type === "key"
    ? { ...named, type, key: bytes }
    : { ...named, type: "secret", key: { algorithm: key.secretAlgorithm ?? "", bytes } };
}
