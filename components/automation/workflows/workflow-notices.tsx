import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { WorkflowView } from "@/lib/automation/workflows/store/schema";

export function WorkflowNotices({ notices }: Pick<WorkflowView, "notices">): ReactNode {
  if (notices.length === 0) return null;
  return (
    <Notice tone="warning">
      {notices.map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
    </Notice>
  );
}
