import type { ListPage, ListQuery } from "@/components/ui/list/data-list";

/** A whole list, for a picker or a drawing that cannot page. */
export async function allPages<Item>(load: (query: ListQuery) => Promise<ListPage<Item>>): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | null = null;
  do {
    const page: ListPage<Item> = await load({ limit: "1000", ...(cursor && { cursor }) });
    items.push(...page.items);
    cursor = page.next;
  } while (cursor);
  return items;
}
