import type { SearchSource } from "@/lib/core/search/search-source";
import { hrefWith, itemHref, searchSource } from "@/lib/core/search/search-source";
import { listWorkflows } from "./store/find-workflows";
import { listJobFiles } from "./store/job-files";
import { listResources } from "./store/job-resources";

export const search: SearchSource[] = [
  searchSource({
    kind: "workflow",
    access: "automation:workflows:view",
    list: listWorkflows,
    byName: true,
    present: ({ name }) => ({ title: name, href: itemHref("/workflows", name) }),
  }),
  searchSource({
    kind: "job-resource",
    access: "automation:workflows:view",
    list: listResources,
    byName: true,
    present: ({ name }) => ({ title: name, href: hrefWith("/workflows", { tab: "resources", q: name }) }),
  }),
  searchSource({
    kind: "job-file",
    access: "automation:workflows:view",
    list: listJobFiles,
    byName: true,
    present: ({ name }) => ({ title: name, href: hrefWith("/workflows", { tab: "files", q: name }) }),
  }),
];
