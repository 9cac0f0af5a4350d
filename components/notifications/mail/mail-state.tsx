import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { MailState, OutboxMail } from "@/lib/notifications/mail/outbox/schema";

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

/** An attempt is running or due, so the state is about to change. */
export function isBeingSent({ state, nextAttemptAt }: OutboxMail): boolean {
  if (state !== "retrying") return state === "queued";
  return nextAttemptAt === null || Date.parse(nextAttemptAt) < Date.now() + 3000;
}
