import type { SearchSource } from "@/lib/core/search/search-source";
import { itemHref, searchSource } from "@/lib/core/search/search-source";
import { listOrders } from "./find-orders";
export const search: SearchSource[] = [
  searchSource({
    kind: "order",
    access: "automation:orders:view",
    isHistory: true,
    list: listOrders,
    present: ({ id, name, state, createdAt }) => ({
      title: name,
      detail: `${state}, started ${createdAt.slice(0, 10)}`,
      href: itemHref("/orders", id),
    }),
  }),
];
