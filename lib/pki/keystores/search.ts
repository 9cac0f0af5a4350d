import type { Context } from "@/lib/core/context";
import type { ListQuery } from "@/lib/core/paging";
import { matchingWords } from "@/lib/core/paging";
import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, itemHref, searchSource } from "@/lib/core/search/search-source";
import { listStores } from "./stores/find-stores";

async function listEntriesOfAllStores(
  ctx: Context,
  { q, limit }: ListQuery,
): Promise<{ items: { alias: string; keystore: string }[] }> {
  const rows = await ctx.db.read.keystoreEntry.findMany({
    where: { removedIn: null, AND: matchingWords(q) },
    select: { alias: true, keystore: { select: { name: true } } },
    orderBy: { id: "desc" },
    take: limit,
  });
  return { items: rows.map(({ alias, keystore }) => ({ alias, keystore: keystore.name })) };
}

export const search: SearchSource[] = [
  searchSource({
    kind: "keystore",
    access: "pki:keystores:view",
    list: listStores,
    byName: true,
    present: ({ name, description }) => ({
      title: name,
      detail: description,
      href: itemHref("/keystores", name),
    }),
  }),
  searchSource({
    kind: "keystore-entry",
    access: "pki:keystores:view",
    list: listEntriesOfAllStores,
    present: ({ alias, keystore }) => ({
      title: alias,
      detail: `in ${keystore}`,
      href: hrefWith(itemHref("/keystores", keystore), { open: alias }),
    }),
  }),
];
