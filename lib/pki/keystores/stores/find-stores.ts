import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import type { Store, StoreQuery } from "./schema";

export function findStore(db: Reader, name: string): Promise<Rows.Keystore | null> {
  return db.keystore.findUnique({ where: { nameKey: nameKey(name) } });
}

export async function requireStore(db: Reader, name: string): Promise<Rows.Keystore> {
  const store = await findStore(db, name);
  if (!store) throw new KeysteadError("not_found", `There is no keystore named "${name}".`);
  return store;
}

/** For a change that would wipe out whatever others did since the version `basedOn`. */
export function requireUnchanged(store: Rows.Keystore, basedOn: number | undefined): void {
  if (basedOn === undefined || basedOn === store.version) return;
  const message = `Someone else has changed "${store.name}": it is now at version ${store.version}. Look at its history first.`;
  throw new KeysteadError("edit_conflict", message);
}

async function toStore(db: Reader, row: Rows.Keystore): Promise<Store> {
  const where = { keystoreId: row.id, removedIn: null };
  const counts = await db.keystoreEntry.groupBy({ by: ["type"], where, _count: true });
  const count = (trusted: boolean): number =>
    counts
      .filter(({ type }) => (type === "trusted") === trusted)
      .reduce((sum, { _count }) => sum + _count, 0);
  const earliest = await db.chainLink.findFirst({
    where: { entry: where },
    orderBy: { certificate: { notAfter: "asc" } },
    select: { certificate: { select: { notAfter: true } } },
  });
  return {
    name: row.name,
    description: row.description,
    format: row.format as Store["format"],
    kind: row.kind as Store["kind"],
    version: row.version,
    updatedAt: row.updatedAt.toISOString(),
    keys: count(false),
    trusted: count(true),
    nextExpiry: earliest?.certificate.notAfter.toISOString() ?? null,
  };
}

export async function getStore(db: Reader, name: string): Promise<Store> {
  return toStore(db, await requireStore(db, name));
}

export async function listStores(ctx: Context, query: StoreQuery): Promise<Page<Store>> {
  const { where, ...paging } = byName(query);
  const rows = await ctx.db.read.keystore.findMany({ where: { ...where, kind: query.kind }, ...paging });
  const { items, next } = toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toStore(ctx.db.read, row),
  );
  return { items: await Promise.all(items), next };
}
