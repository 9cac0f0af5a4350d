import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { counted } from "@/lib/core/counted";
import type { Baseline } from "@/lib/pki/integrity/baselines/schema";

export const reportResults = {
  unchanged: { label: "Unchanged", tone: "success" },
  changed: { label: "Changed", tone: "danger" },
  incomplete: { label: "Incomplete", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
  "other-registry": { label: "Other registry", tone: "danger" },
  missed: { label: "Missed", tone: "warning" },
} as const;

export const results = { ...reportResults, waiting: { label: "Not checked yet", tone: "neutral" } } as const;

export function ResultBadge({ result }: { result: Baseline["result"] }): ReactNode {
  return <Badge tone={results[result].tone}>{results[result].label}</Badge>;
}

export function scheduleOf({ everyHours }: Baseline): string {
  if (everyHours === null) return "None";
  const [count, unit] = everyHours % 24 === 0 ? [everyHours / 24, "day"] : [everyHours, "hour"];
  return `Every ${count === 1 ? unit : counted(count, unit)}`;
}
