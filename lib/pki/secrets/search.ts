import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, searchSource } from "@/lib/core/search/search-source";
import { listSecrets } from "./store/find-secrets";

export const search: SearchSource[] = [
  searchSource({
    kind: "secret",
    access: "pki:secrets:view",
    list: listSecrets,
    byName: true,
    present: ({ name, description }) => ({
      title: name,
      detail: description,
      href: hrefWith("/secrets", { open: name }),
    }),
  }),
];
