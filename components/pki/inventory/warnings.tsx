import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { inWords } from "@/components/ui/wording";
import type { Warning } from "@/lib/formats/views";

export function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul className="space-y-1">
        {[...new Set(warnings.map(({ message }) => message))].map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </Notice>
  );
}

export function WarningBadges({ warnings }: { warnings: Warning[] }): ReactNode {
  return (
    <span className="flex flex-wrap gap-1">
      {[...new Set(warnings.map(({ code }) => code))].map((code) => (
        <Badge key={code} tone={["expired", "revoked", "key_mismatch"].includes(code) ? "danger" : "warning"}>
          {inWords(code)}
        </Badge>
      ))}
    </span>
  );
}
