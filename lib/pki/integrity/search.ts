import type { SearchSource } from "@/lib/core/search/search-source";
import { itemHref, searchSource } from "@/lib/core/search/search-source";
import { listBaselines } from "./baselines/find-baselines";

export const search: SearchSource[] = [
  searchSource({
    kind: "baseline",
    access: "pki:integrity:view",
    list: listBaselines,
    byName: true,
    present: ({ name }) => ({ title: name, href: itemHref("/baselines", name) }),
  }),
];
