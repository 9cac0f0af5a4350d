import type { SearchSource } from "@/lib/core/search/search-source";
import { itemHref, searchSource } from "@/lib/core/search/search-source";
import { listDeployments } from "./find-deployments";

export const search: SearchSource[] = [
  searchSource({
    kind: "deployment",
    access: "automation:deployments:view",
    list: listDeployments,
    byName: true,
    present: ({ name, host }) => ({
      title: name,
      detail: `on ${host}`,
      href: itemHref("/deployments", name),
    }),
  }),
];
