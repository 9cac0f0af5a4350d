"use client";

import { Plus, Workflow } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { OrderList } from "@/components/automation/orders/order-list";
import { useCan } from "@/components/identity/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { RelativeTime } from "@/components/ui/time";
import { setUrlParams, useAskedAction, useUrlChoice } from "@/components/ui/url-state";
import type { WorkflowSummary } from "@/lib/automation/workflows/store/schema";
import { JobFileList } from "./job-file-list";
import { ResourceList } from "./resource-list";
import { resourceSources, workflowPath, workflowSources } from "./sources";

const JobFileDialog = onDemand(() => import("./job-file-dialog"), "JobFileDialog");
const SourceDialog = onDemand(() => import("./source-dialog"), "SourceDialog");

const columns: Column<WorkflowSummary>[] = [
  {
    header: "Workflow",
    cell: ({ name, title }) => <NameCell name={name} detail={title} lead={<IconTile icon={Workflow} />} />,
  },
  {
    header: "Next run",
    from: "sm",
    className: "text-muted",
    cell: ({ nextRunAt }) => (nextRunAt ? <RelativeTime value={nextRunAt} /> : "No schedule"),
  },
  {
    header: "Saved",
    from: "lg",
    className: "text-muted",
    cell: ({ updatedAt }) => <RelativeTime value={updatedAt} />,
  },
];

const tabs = [
  { value: "workflows", label: "Workflows" },
  { value: "orders", label: "Orders" },
  { value: "resources", label: "Job resources" },
  { value: "files", label: "Files" },
] as const;

const additions = {
  workflows: "Add workflow",
  orders: "Add workflow",
  resources: "Add job resource",
  files: "Add file",
};

export function WorkflowsPage(): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["workflows", "orders", "resources", "files"]);
  const [isAdding, setAdding] = useState(false);
  useAskedAction("add", useCan()("automation:workflows:manage"), () => setAdding(true));
  const can = useCan();
  const manages = can("automation:workflows:manage");
  const onClose = (): void => setAdding(false);
  return (
    <Page
      title="Workflows"
      description="JS7 workflows of shell, SSH and mail jobs. They run on your hosts, never on the portal's own machine."
      actions={
        manages && (
          <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
            {additions[tab]}
          </Button>
        )
      }
    >
      <Tabs
        label="Parts"
        tabs={tabs.filter(({ value }) => value !== "orders" || can("automation:orders:view"))}
        value={tab}
        onChange={(next) => {
          setUrlParams({ q: null, state: null });
          setTab(next);
        }}
      >
        {tab === "workflows" && (
          <DataList
            noun="workflows"
            path="/workflows"
            load={(query) => call(api.workflows.$get, { query })}
            columns={columns}
            keyOf={({ name }) => name}
            hrefOf={({ name }) => workflowPath(name)}
            empty={
              <EmptyState icon={Workflow} title="No workflows yet">
                Upload a <Code>.workflow.json</Code> from JS7, or write one here.
              </EmptyState>
            }
          />
        )}
        {tab === "orders" && <OrderList />}
        {tab === "resources" && <ResourceList manages={manages} />}
        {tab === "files" && <JobFileList manages={manages} />}
      </Tabs>
      {isAdding && tab === "files" && <JobFileDialog onClose={onClose} />}
      {isAdding && tab === "resources" && <SourceDialog kind={resourceSources} onClose={onClose} />}
      {isAdding && (tab === "workflows" || tab === "orders") && (
        <SourceDialog
          kind={workflowSources}
          onClose={onClose}
          onCreated={(name) => navigate(workflowPath(name))}
        />
      )}
    </Page>
  );
}
