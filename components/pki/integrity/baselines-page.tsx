"use client";

import { FolderCheck, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useAskedAction } from "@/components/ui/url-state";
import type { Baseline } from "@/lib/pki/integrity/baselines/schema";
import { baselinePath } from "./addresses";
import { ResultBadge, results, scheduleOf } from "./results";

const NewBaselineDialog = onDemand(() => import("./baseline-dialogs"), "NewBaselineDialog");

const columns: Column<Baseline>[] = [
  {
    header: "Baseline",
    cell: ({ name, description, result }) => (
      <NameCell
        name={name}
        detail={description}
        lead={<IconTile icon={FolderCheck} tone={results[result].tone} />}
      />
    ),
  },
  {
    header: "Files",
    from: "lg",
    className: "text-muted tabular-nums",
    cell: ({ files }) => files.toLocaleString("en"),
  },
  { header: "Schedule", from: "lg", className: "text-muted", cell: scheduleOf },
  {
    header: "Last report",
    from: "sm",
    className: "text-muted",
    cell: ({ checkedAt }) => (checkedAt ? <RelativeTime value={checkedAt} /> : "Never"),
  },
  { header: "Result", cell: ({ result }) => <ResultBadge result={result} /> },
];

const states = {
  alarming: { label: "Needs attention" },
  unchanged: results.unchanged,
  waiting: results.waiting,
};
const filters = [{ name: "state", label: "Result", input: filterOptions("Any result", states) }];

export function BaselinesPage(): ReactNode {
  const [isAdding, setAdding] = useState(false);
  useAskedAction("add", useCan()("pki:integrity:manage"), () => setAdding(true));
  const actions = useCan()("pki:integrity:manage") && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add baseline
    </Button>
  );
  return (
    <Page
      title="File integrity"
      description="Each baseline is a signed record of a folder. Its host checks the files and reports here; a change or a missed report sends mail."
      actions={actions}
    >
      <DataList
        noun="baselines"
        path="/baselines"
        load={(query) => call(api.baselines.$get, { query })}
        filters={filters}
        columns={columns}
        keyOf={({ name }) => name}
        hrefOf={({ name }) => baselinePath(name)}
        empty={
          <EmptyState icon={FolderCheck} title="No baselines yet">
            Run <Code>keystead integrity createCert</Code> and then <Code>createReg</Code> on a folder, and
            add the registry and the certificate here.
          </EmptyState>
        }
      />
      {isAdding && <NewBaselineDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
