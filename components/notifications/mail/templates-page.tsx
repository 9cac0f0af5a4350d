"use client";

import { MailOpen } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { Page } from "@/components/ui/page";
import type { TemplateSummary } from "@/lib/notifications/mail/declared/schema";

const columns: Column<TemplateSummary>[] = [
  { header: "Mail", cell: ({ label, description }) => <NameCell name={label} detail={description} /> },
  { header: "Group", className: "text-muted", cell: ({ group }) => group },
  {
    header: "Text",
    from: "sm",
    cell: ({ enabled, edited, format }) => (
      <span className="flex gap-1">
        {edited ? (
          <Badge tone="accent">{format === "html" ? "HTML" : "Edited"}</Badge>
        ) : (
          <Badge>Default</Badge>
        )}
        {!enabled && <Badge tone="warning">Off</Badge>}
      </span>
    ),
  },
];

export function TemplatesPage(): ReactNode {
  return (
    <Page title="Templates" description="The mails that the portal sends. Open one to change its words.">
      <DataList
        noun="templates"
        path="/mail-templates"
        load={(query) => call(api["mail-templates"].$get, { query })}
        columns={columns}
        keyOf={({ href }) => href}
        nameOf={({ label, group }) => `${label}, ${group}`}
        hrefOf={({ href }) => href}
        empty={
          <EmptyState icon={MailOpen} title="No templates">
            Your roles do not allow you to see any template.
          </EmptyState>
        }
      />
    </Page>
  );
}
