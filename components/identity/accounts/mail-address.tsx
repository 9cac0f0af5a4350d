import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

export function MailAddress({
  email,
  emailVerified,
}: {
  email: string | null;
  emailVerified: boolean;
}): ReactNode {
  if (!email) return <span className="text-muted">None</span>;
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2">
      {email}
      <Badge tone={emailVerified ? "success" : "neutral"}>
        {emailVerified ? "Verified" : "Not verified"}
      </Badge>
    </span>
  );
}
