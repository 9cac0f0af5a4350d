"use client";

import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { type Admission, useWhyNobody } from "./use-admission";

export function NobodyNotice({ action, ...application }: Admission & { action?: ReactNode }): ReactNode {
  const reason = useWhyNobody()(application);
  return (
    reason && (
      <Notice tone="warning" title="Nobody can enter" action={action}>
        {reason}
      </Notice>
    )
  );
}
