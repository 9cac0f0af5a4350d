import type { Context } from "../context";
import type { ListQuery, Page } from "../paging";
import type { Permission } from "../permissions/tree";
import { nameKey } from "../text";
import type { SearchHit } from "./schema";

type Found = Pick<SearchHit, "title" | "href"> & { detail?: string | null };

/** One kind of record that `GET /search` finds. */
export interface SearchSource {
  kind: string;
  /** That of the route which lists these records. */
  access: Permission | "signed-in";
  /** A record of something that happened, such as a mail. It ranks below the things that it is about. */
  isHistory?: true;
  find(ctx: Context, q: string): Promise<Found[]>;
}

interface ListSource<Item> extends Omit<SearchSource, "find"> {
  /** The list's own use case, so that a search finds no more than the list shows. */
  list(ctx: Context, query: ListQuery): Promise<Pick<Page<Item>, "items"> & { next?: string | null }>;
  /** The list is in the order of names, and its cursor is one. */
  byName?: true;
  present(item: Item): Found;
}

export const MAX_HITS_PER_KIND = 5;

export function searchSource<Item>({ list, byName, present, ...source }: ListSource<Item>): SearchSource {
  return {
    ...source,
    async find(ctx, q) {
      const query = { q, limit: MAX_HITS_PER_KIND };
      const { items, next } = await list(ctx, query);
      // "ann" must find ann, however many annas and adriannes there are. Those that begin so follow this cursor.
      const cursor = [...nameKey(q)].slice(0, -1).join("");
      const closest = byName && next && cursor ? (await list(ctx, { ...query, cursor })).items : [];
      const found = [...closest, ...items].map(present);
      return found.filter(({ href }, index) => found.findIndex((other) => other.href === href) === index);
    },
  };
}

/** The address of an item's own page. */
export function itemHref(list: string, name: string): string {
  return `${list}/${encodeURIComponent(name)}`;
}

export function hrefWith(path: string, query: Record<string, string>): string {
  return `${path}?${new URLSearchParams(query)}`;
}
