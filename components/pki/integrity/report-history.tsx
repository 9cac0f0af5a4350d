"use client";

import { Radio } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import type { Column } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { ExactTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import type { ReportSummary } from "@/lib/pki/integrity/baselines/schema";
import { describeCounts } from "@/lib/pki/integrity/shared";
import { baselinePath } from "./addresses";
import { ResultBadge, reportResults } from "./results";

const ReportSheet = onDemand(() => import("./report-sheet"), "ReportSheet");

const columns: Column<ReportSummary>[] = [
  { header: "Time", cell: ({ at }) => <ExactTime value={at} /> },
  { header: "Host", from: "lg", className: "wrap-anywhere text-muted", cell: ({ host }) => host },
  { header: "Findings", from: "sm", className: "text-muted", cell: describeCounts },
  { header: "Result", cell: ({ result }) => <ResultBadge result={result} /> },
];

const filters = [{ name: "result", label: "Result", input: filterOptions("Any result", reportResults) }];

export function ReportHistory({ name }: { name: string }): ReactNode {
  const opened = useOpenItem();
  return (
    <>
      <DataList
        noun="reports"
        path={`${baselinePath(name)}/reports`}
        load={(query) => call(api.baselines[":name"].reports.$get, { param: { name }, query })}
        filters={filters}
        columns={columns}
        keyOf={({ id }) => id}
        onOpen={({ id }) => opened.open(id)}
        empty={
          <EmptyState icon={Radio} title="No reports yet">
            Run the command above on the host, then put it on a schedule.
          </EmptyState>
        }
      />
      {opened.key && <ReportSheet key={opened.key} name={name} id={opened.key} onClose={opened.close} />}
    </>
  );
}
