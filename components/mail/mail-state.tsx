import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { MailState } from "@/lib/mail/outbox/schema";

export const mailStates: Record<MailState, { label: string; tone: Tone }> = {
  waiting: { label: "Waiting", tone: "info" },
  queued: { label: "Sending", tone: "neutral" },
  retrying: { label: "Retrying", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
  sent: { label: "Sent", tone: "success" },
};

export function MailStateBadge({ state }: { state: MailState }): ReactNode {
  return <Badge tone={mailStates[state].tone}>{mailStates[state].label}</Badge>;
}
