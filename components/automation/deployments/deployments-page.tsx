"use client";

import { Plus, Rocket } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { isActive, StateBadge } from "@/components/automation/orders/states";
import { useCan } from "@/components/identity/session/me";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useAskedAction } from "@/components/ui/url-state";
import type { DeploymentView } from "@/lib/automation/deployments/schema";
import { DeploymentBadge, deploymentPath, deploymentStates, sourceOf } from "./states";

const DeploymentDialog = onDemand(() => import("./deployment-dialog"), "DeploymentDialog");

const columns: Column<DeploymentView>[] = [
  {
    header: "Deployment",
    cell: (item) => (
      <NameCell
        name={item.name}
        detail={`${sourceOf(item)} → ${item.host}`}
        lead={<IconTile icon={Rocket} tone={deploymentStates[item.state].tone} />}
      />
    ),
  },
  {
    header: "Renews",
    from: "lg",
    className: "text-muted",
    cell: ({ renewsAt }) => (renewsAt ? <RelativeTime value={renewsAt} /> : "By hand"),
  },
  {
    header: "Last order",
    from: "sm",
    className: "text-muted",
    cell: ({ lastOrder }) => (lastOrder ? <StateBadge state={lastOrder.state} /> : "None"),
  },
  {
    header: "State",
    cell: ({ state, saveAgain }) => (
      <div className="flex flex-wrap gap-1">
        <DeploymentBadge state={state} />
        {saveAgain && <Badge tone="warning">Save again</Badge>}
      </div>
    ),
  },
];

export function DeploymentsPage(): ReactNode {
  const [isAdding, setAdding] = useState(false);
  const mayAdd = useCan()("automation:deployments:manage", "pki:keystores:export");
  useAskedAction("add", mayAdd, () => setAdding(true));
  const actions = mayAdd && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add deployment
    </Button>
  );
  return (
    <Page
      title="Deployments"
      description="Keystead renews a certificate in time, puts it on its host, reloads the service and checks that the new certificate is served. If a step fails, the old files are restored."
      actions={actions}
    >
      <DataList
        noun="deployments"
        path="/deployments"
        load={(query) => call(api.deployments.$get, { query })}
        columns={columns}
        keyOf={({ name }) => name}
        hrefOf={({ name }) => deploymentPath(name)}
        isChanging={({ lastOrder }) => isActive(lastOrder)}
        empty={
          <EmptyState icon={Rocket} title="No deployments yet">
            Add the machine under Hosts, then choose here which keystore entry or bundle it gets.
          </EmptyState>
        }
      />
      {isAdding && <DeploymentDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
