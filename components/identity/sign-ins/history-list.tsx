"use client";

import { History } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { describeBrowser } from "@/components/identity/profile/describe-browser";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { RelativeTime } from "@/components/ui/time";
import type { LoginEvent } from "@/lib/identity/history/schema";

function Outcome({ succeeded, reason, count }: LoginEvent): ReactNode {
  if (succeeded) return <Badge tone="success">Signed in</Badge>;
  return (
    <span className="wrap-anywhere">
      <Badge tone="danger">{count > 1 ? `Failed ${count} times` : "Failed"}</Badge> {reason}
    </span>
  );
}

const columns: Column<LoginEvent>[] = [
  {
    header: "Account",
    cell: ({ account, services }) => <NameCell name={account ?? "Unknown"} detail={services.join(" and ")} />,
  },
  { header: "Outcome", cell: Outcome },
  {
    header: "From",
    from: "lg",
    className: "text-muted",
    cell: ({ address, userAgent }) => [address, describeBrowser(userAgent)].filter(Boolean).join(" · "),
  },
  { header: "When", className: "text-muted", cell: ({ at }) => <RelativeTime value={at} /> },
];

const outcomes = filterOptions("Any outcome", {
  succeeded: { label: "Signed in" },
  failed: { label: "Failed" },
});

export function HistoryList(): ReactNode {
  return (
    <DataList
      noun="logins"
      path="/login-history"
      load={(query) => call(api["login-history"].$get, { query })}
      columns={columns}
      keyOf={(event) => String(event.id)}
      filters={[
        { name: "outcome", label: "Outcome", input: outcomes },
        { name: "account", label: "Account", input: "text" },
      ]}
      empty={
        <EmptyState icon={History} title="No logins yet">
          Every sign-in appears here, and every failed attempt with its reason.
        </EmptyState>
      }
    />
  );
}
