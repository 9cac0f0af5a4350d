import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, searchSource } from "@/lib/core/search/search-source";
import { listConnections } from "./mail/connections/find-connections";
import { listTemplates } from "./mail/declared/list-templates";
import { listOutbox } from "./mail/outbox/read-outbox";

export const search: SearchSource[] = [
  searchSource({
    kind: "mail-connection",
    access: "mail:connections:view",
    list: listConnections,
    byName: true,
    present: ({ name, host }) => ({
      title: name,
      detail: host,
      href: hrefWith("/mail-connections", { q: name }),
    }),
  }),
  searchSource({
    kind: "mail-template",
    access: "signed-in",
    list: listTemplates,
    present: ({ label, group, href }) => ({ title: label, detail: group, href }),
  }),
  searchSource({
    kind: "mail",
    access: "mail:outbox:view",
    isHistory: true,
    list: listOutbox,
    present: ({ id, subject, recipients }) => ({
      title: subject,
      detail: recipients.join(", "),
      href: hrefWith("/outbox", { open: id }),
    }),
  }),
];
