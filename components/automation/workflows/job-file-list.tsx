"use client";

import { FileKey, FileText, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { IconTile } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { RelativeTime } from "@/components/ui/time";
import { inWords } from "@/components/ui/wording";
import type { JobFile } from "@/lib/automation/workflows/store/schema";
import { counted } from "@/lib/core/counted";

const columns: Column<JobFile>[] = [
  {
    header: "File",
    cell: ({ name, purpose, size }) => (
      <NameCell
        name={name}
        detail={`${inWords(purpose)}, ${counted(size, "byte")}`}
        lead={<IconTile icon={purpose === "content" ? FileText : FileKey} />}
      />
    ),
  },
  {
    header: "Uploaded",
    from: "sm",
    className: "text-muted",
    cell: ({ updatedAt }) => <RelativeTime value={updatedAt} />,
  },
];

export function JobFileList({ manages }: { manages: boolean }): ReactNode {
  const confirm = useConfirm();
  const remove = (name: string): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence: "It will be gone for good, and jobs that name it will fail.",
      action: "Delete file",
      run: () => call(api["job-files"][":name"].$delete, { param: { name } }),
    });
  return (
    <DataList
      noun="files"
      path="/job-files"
      load={(query) => call(api["job-files"].$get, { query })}
      columns={columns}
      keyOf={({ name }) => name}
      actions={
        manages
          ? ({ name }) => <IconButton label={`Delete ${name}`} icon={Trash2} onClick={() => remove(name)} />
          : undefined
      }
      empty={
        <EmptyState icon={FileKey} title="No files yet">
          Upload the key files, credential stores, scripts and attachments that jobs name. The portal reads
          nothing from its own disk.
        </EmptyState>
      }
    />
  );
}
