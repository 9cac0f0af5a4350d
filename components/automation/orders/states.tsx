import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { OrderSummary, StepView } from "@/lib/automation/orders/schema";

export const orderStates = {
  queued: { label: "Waiting", tone: "neutral" },
  running: { label: "Running", tone: "info" },
  finished: { label: "Finished", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
} as const;

export const stepStates = {
  ...orderStates,
  succeeded: { label: "Done", tone: "success" },
  cancelled: { label: "Cancelled", tone: "warning" },
  interrupted: { label: "Cut off", tone: "warning" },
} as const;

export function StateBadge({ state }: { state: OrderSummary["state"] | StepView["state"] }): ReactNode {
  return <Badge tone={stepStates[state].tone}>{stepStates[state].label}</Badge>;
}

export function isActive(order: OrderSummary | null | undefined): boolean {
  return order?.state === "queued" || order?.state === "running";
}

export function originOf({ trigger, startedBy }: OrderSummary): string {
  return {
    hand: `by ${startedBy}`,
    api: `by ${startedBy}'s API token`,
    schedule: "on its schedule",
    renewal: "for a renewal",
  }[trigger];
}
