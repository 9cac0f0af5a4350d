"use client";

import { FileBadge } from "lucide-react";
import type { ReactNode } from "react";
import { call } from "@/components/api/client";
import { Expiry } from "@/components/pki/inventory/expiry";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { useOpenItem } from "@/components/ui/url-state";
import type { IssuedSummary } from "@/lib/pki/authorities/certificates/schema";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { issuedStates, StatusBadge } from "./status";
import { authorityPath, authorityRoutes } from "./use-authorities";

const IssuedSheet = onDemand(() => import("./issued-sheet"), "IssuedSheet");

const columns: Column<IssuedSummary>[] = [
  {
    header: "Certificate",
    cell: (item) => <NameCell name={item.title} detail={`${item.profile} · ${item.serial.slice(0, 8)}`} />,
  },
  {
    header: "Issued by",
    from: "lg",
    className: "text-muted",
    cell: (item) => (item.acme ? "ACME" : (item.issuedBy ?? "The portal")),
  },
  {
    header: "Status",
    cell: (item) => (
      <span className="flex flex-wrap gap-1">
        <StatusBadge status={item.status} />
        {item.renewedAs && <Badge>Renewed</Badge>}
      </span>
    ),
  },
  { header: "Expires", from: "sm", cell: (item) => <Expiry at={item.notAfter} /> },
];

const filters = [{ name: "status", label: "Status", input: filterOptions("Any status", issuedStates) }];

export function IssuedTab({ authority }: { authority: AuthorityView }): ReactNode {
  const opened = useOpenItem();
  const { name } = authority;
  return (
    <>
      <DataList
        noun="certificates"
        path={`${authorityPath(name)}/certificates`}
        load={(query) => call(authorityRoutes.certificates.$get, { param: { name }, query })}
        filters={filters}
        columns={columns}
        keyOf={(item) => item.serial}
        nameOf={(item) => item.title}
        onOpen={(item) => opened.open(item.serial)}
        empty={
          <EmptyState icon={FileBadge} title="Nothing issued yet">
            {authority.kind === "root"
              ? "Under Issue, add a subordinate authority for the daily work. This root can then go offline."
              : "Issue from a request, certify a keystore's entry, or make a bundle for a whole installation."}
          </EmptyState>
        }
      />
      {opened.key && <IssuedSheet authority={authority} serial={opened.key} onClose={opened.close} />}
    </>
  );
}
