"use client";

import { Braces, Download, Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { IconTile } from "@/components/ui/badge";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import { RelativeTime } from "@/components/ui/time";
import type { ResourceView } from "@/lib/automation/workflows/store/schema";
import { downloadSource, resourceSources } from "./sources";

const SourceDialog = onDemand(() => import("./source-dialog"), "SourceDialog");

const columns: Column<ResourceView>[] = [
  {
    header: "Job resource",
    cell: (item) => (
      <NameCell
        name={item.name}
        detail={[...item.arguments, ...item.env].join(", ")}
        lead={<IconTile icon={Braces} />}
      />
    ),
  },
  {
    header: "Saved",
    from: "sm",
    className: "text-muted",
    cell: ({ updatedAt }) => <RelativeTime value={updatedAt} />,
  },
];

export function ResourceList({ manages }: { manages: boolean }): ReactNode {
  const confirm = useConfirm();
  const edit = useAction(async (name: string) => ({ name, ...(await resourceSources.read(name)) }));
  const save = useAction((name: string) => downloadSource(resourceSources, name));
  const remove = (name: string): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence: "Its values will be gone for good, and jobs that name it will fail.",
      action: "Delete job resource",
      run: () => call(api["job-resources"][":name"].$delete, { param: { name } }),
    });
  const actions = ({ name }: ResourceView): ReactNode => (
    <ActionsMenu
      name={name}
      items={[
        { label: "Edit", icon: Pencil, onSelect: () => edit.mutate(name) },
        { label: "Download", icon: Download, onSelect: () => save.mutate(name) },
        { label: "Delete", icon: Trash2, danger: true, onSelect: () => remove(name) },
      ]}
    />
  );
  return (
    <>
      <DataList
        noun="job resources"
        path="/job-resources"
        load={(query) => call(api["job-resources"].$get, { query })}
        columns={columns}
        keyOf={({ name }) => name}
        actions={manages ? actions : undefined}
        empty={
          <EmptyState icon={Braces} title="No job resources yet">
            A job resource holds the arguments and environment that several jobs share, such as a login.
          </EmptyState>
        }
      />
      {edit.data && <SourceDialog kind={resourceSources} stored={edit.data} onClose={edit.reset} />}
    </>
  );
}
