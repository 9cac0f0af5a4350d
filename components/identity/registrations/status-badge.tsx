import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Registration, Status } from "@/lib/identity/registrations/schema";

export const statuses: Record<Status | "deferred", { label: string; tone: Tone }> = {
  pending: { label: "Awaiting approval", tone: "accent" },
  unconfirmed: { label: "Unconfirmed", tone: "warning" },
  deferred: { label: "Deferred", tone: "info" },
  approved: { label: "Approved", tone: "success" },
  rejected: { label: "Rejected", tone: "danger" },
  expired: { label: "Expired", tone: "neutral" },
};

export function isOpen({ status }: Registration): boolean {
  return status === "pending" || status === "unconfirmed";
}

export function StatusBadge({ request }: { request: Registration }): ReactNode {
  const { label, tone } = statuses[request.deferredUntil ? "deferred" : request.status];
  return <Badge tone={tone}>{label}</Badge>;
}
