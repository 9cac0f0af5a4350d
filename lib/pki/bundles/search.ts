import type { SearchSource } from "@/lib/core/search/search-source";
import { itemHref, searchSource } from "@/lib/core/search/search-source";
import { listBundles } from "./find-bundles";

export const search: SearchSource[] = [
  searchSource({
    kind: "bundle",
    access: "pki:bundles:view",
    list: listBundles,
    byName: true,
    present: ({ name }) => ({ title: name, href: itemHref("/bundles", name) }),
  }),
];
