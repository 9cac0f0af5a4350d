import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, searchSource } from "@/lib/core/search/search-source";
import { listCertificates } from "./find-certificates";

export const search: SearchSource[] = [
  searchSource({
    kind: "certificate",
    access: "pki:keystores:view",
    list: listCertificates,
    present: ({ title, sha256, notAfter }) => ({
      title: title,
      detail: `until ${notAfter.slice(0, 10)}`,
      href: hrefWith("/certificates", { open: sha256 }),
    }),
  }),
];
