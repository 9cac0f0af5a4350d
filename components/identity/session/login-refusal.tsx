import type { ReactNode } from "react";
import { hasCode } from "@/components/api/problem";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { messageOf } from "@/lib/core/errors";

/** Someone who only has to wait has done nothing wrong, so that is not shown as an error. */
export function LoginRefusal({ error }: { error: unknown }): ReactNode {
  if (!hasCode(error, "awaiting_confirmation", "awaiting_approval")) return <ErrorNotice error={error} />;
  return (
    <Notice tone="info" title="Not yet">
      {messageOf(error)}
    </Notice>
  );
}
