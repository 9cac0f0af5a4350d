import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, searchSource } from "@/lib/core/search/search-source";
import { listHosts } from "./find-hosts";

export const search: SearchSource[] = [
  searchSource({
    kind: "host",
    access: "automation:hosts:view",
    list: listHosts,
    byName: true,
    present: ({ name, address }) => ({
      title: name,
      detail: address,
      href: hrefWith("/hosts", { open: name }),
    }),
  }),
];
