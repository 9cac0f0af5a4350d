import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import type { RecipientStatus } from "@/lib/pki/secrets/store/schema";

type State = RecipientStatus["state"];

const states: Record<State, { label: string; tone: Tone; advice?: string }> = {
  current: { label: "Current", tone: "success" },
  expiring: {
    label: "Expiring",
    tone: "warning",
    advice:
      "The recipient's certificate is about to expire. If its successor has a new key, encrypt this again.",
  },
  expired: {
    label: "Expired",
    tone: "danger",
    advice: "The recipient's certificate has expired. If its successor has a new key, encrypt this again.",
  },
  rekeyed: {
    label: "Re-keyed",
    tone: "danger",
    advice: "The recipient has a new key, which cannot decrypt this value. Encrypt it again.",
  },
  revoked: {
    label: "Revoked",
    tone: "danger",
    advice:
      "The recipient's certificate is revoked. If its key may be known to others, change the secret itself.",
  },
  removed: {
    label: "Recipient gone",
    tone: "warning",
    advice:
      "The recipient's certificate has left the inventory. Encrypt this secret for another certificate, or delete it.",
  },
};

export function RecipientStatusBadge({ state }: { state: State }): ReactNode {
  return <Badge tone={states[state].tone}>{states[state].label}</Badge>;
}

export function RecipientStatusAdvice({ state }: { state: State }): ReactNode {
  const { advice } = states[state];
  return advice && <Notice tone="warning">{advice}</Notice>;
}
