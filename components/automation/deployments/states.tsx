import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { DeploymentView } from "@/lib/automation/deployments/schema";

export const deploymentPath = (name: string): string => `/deployments/${encodeURIComponent(name)}`;

export const deploymentStates = {
  new: { label: "Not deployed yet", tone: "neutral" },
  served: { label: "Served", tone: "success" },
  deployed: { label: "Deployed", tone: "success" },
  outdated: { label: "Outdated", tone: "warning" },
  "not-served": { label: "Not served", tone: "danger" },
} as const;

export function DeploymentBadge({ state }: Pick<DeploymentView, "state">): ReactNode {
  return <Badge tone={deploymentStates[state].tone}>{deploymentStates[state].label}</Badge>;
}

/** Whether a host serves one certain certificate. */
export function ServedBadge({ served }: { served: boolean | null }): ReactNode {
  if (served === null) return <DeploymentBadge state="deployed" />;
  return <DeploymentBadge state={served ? "served" : "not-served"} />;
}

export function sourceOf({ keystore, alias, bundle, bundleHost }: DeploymentView): string {
  return bundle
    ? `${bundleHost} in the bundle ${bundle}`
    : `${alias || "Trusted certificates"} in the store ${keystore}`;
}
