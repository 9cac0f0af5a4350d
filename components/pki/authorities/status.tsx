import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { IssuedSummary } from "@/lib/pki/authorities/certificates/schema";
import type { AuthoritySummary } from "@/lib/pki/authorities/schema";

type Looks<Status extends string> = Record<Status, { label: string; tone: Tone }>;

export const issuedStates: Looks<IssuedSummary["status"]> = {
  valid: { label: "Valid", tone: "success" },
  held: { label: "On hold", tone: "warning" },
  revoked: { label: "Revoked", tone: "danger" },
  expired: { label: "Expired", tone: "neutral" },
};

const states: Looks<AuthoritySummary["status"] | IssuedSummary["status"]> = {
  ...issuedStates,
  active: { label: "Active", tone: "success" },
  waiting: { label: "Awaits a signature", tone: "warning" },
  offline: { label: "Offline", tone: "info" },
};

export function StatusBadge({ status }: { status: keyof typeof states }): ReactNode {
  return <Badge tone={states[status].tone}>{states[status].label}</Badge>;
}
