"use client";

import { useQuery } from "@tanstack/react-query";
import { Pencil, RefreshCw, Rocket, ScanSearch, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { OrderList } from "@/components/automation/orders/order-list";
import { isActive } from "@/components/automation/orders/states";
import { useCan } from "@/components/identity/session/me";
import { PageLink } from "@/components/shell/page-link";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Card, Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import type { DeploymentView } from "@/lib/automation/deployments/schema";
import { DeploymentBadge, deploymentStates, sourceOf } from "./states";

const DeploymentDialog = onDemand(() => import("./deployment-dialog"), "DeploymentDialog");

function Actions({ deployment }: { deployment: DeploymentView }): ReactNode {
  const { name } = deployment;
  const route = api.deployments[":name"];
  const can = useCan();
  const confirm = useConfirm();
  const runs = can("automation:orders:run");
  const manages = can("automation:deployments:manage");
  const [isEditing, setEditing] = useState(false);
  const deploy = useAction(
    (renew: boolean) => call(route.orders.$post, { param: { name }, json: { renew } }),
    {
      onDone: ({ id }) => navigate(`/orders/${id}`),
    },
  );
  const check = useAction(() => call(route.check.$post, { param: { name } }), {
    done: ({ state }) => `Checked: ${deploymentStates[state].label.toLowerCase()}`,
  });
  const remove = (): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence: "The certificate will no longer renew itself. The files stay on the host.",
      action: "Delete deployment",
      done: `Deleted ${name}`,
      run: () => call(route.$delete, { param: { name } }).then(() => navigate("/deployments")),
    });
  const renews = runs && deployment.certificate !== null && can("pki:authorities:issue");
  return (
    <div className="flex items-center gap-2">
      {deployment.check && (
        <Button icon={ScanSearch} busy={check.isPending} onClick={() => check.mutate()}>
          Check now
        </Button>
      )}
      {runs && (
        <Button variant="primary" icon={Rocket} busy={deploy.isPending} onClick={() => deploy.mutate(false)}>
          Deploy
        </Button>
      )}
      <ActionsMenu
        name="this deployment"
        items={[
          renews && { label: "Renew and deploy", icon: RefreshCw, onSelect: () => deploy.mutate(true) },
          manages &&
            can("pki:keystores:export") && { label: "Edit", icon: Pencil, onSelect: () => setEditing(true) },
          manages && { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
        ]}
      />
      {isEditing && <DeploymentDialog deployment={deployment} onClose={() => setEditing(false)} />}
    </div>
  );
}

function SaveAgain({ deployment }: { deployment: DeploymentView }): ReactNode {
  const { name, saveAgain } = deployment;
  const maySave = useCan()("automation:deployments:manage", "pki:keystores:export");
  const save = useAction(() => call(api.deployments[":name"].$patch, { param: { name }, json: {} }), {
    done: `Saved ${name}`,
  });
  return (
    <Notice tone="warning" title="This deployment must be saved again">
      <p>{saveAgain}</p>
      {maySave ? (
        <Button className="mt-2" busy={save.isPending} onClick={() => save.mutate()}>
          Save and release its private key
        </Button>
      ) : (
        <p>Ask someone who may manage deployments and export private keys.</p>
      )}
    </Notice>
  );
}

function Overview({ deployment }: { deployment: DeploymentView }): ReactNode {
  const { host, path, keyPath, reload, certificate, renewsAt, deployedAt, checkedAt, lastOrder } = deployment;
  return (
    <>
      {deployment.saveAgain && <SaveAgain deployment={deployment} />}
      {lastOrder?.error && (
        <Notice tone="danger" title="The last order failed">
          {lastOrder.error} <PageLink href={`/orders/${lastOrder.id}`}>Open it to resume</PageLink>
        </Notice>
      )}
      {deployment.checkFault && <Notice tone="warning">{deployment.checkFault}</Notice>}
      <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
        <Card className="p-4">
          <Facts>
            <Fact label="Host">
              <PageLink href={`/hosts?open=${encodeURIComponent(host)}`}>{host}</PageLink>
            </Fact>
            <Fact label="Path">
              <Code>{path}</Code>
            </Fact>
            <Fact label="Private key">{keyPath && <Code>{keyPath}</Code>}</Fact>
            <Fact label="Owner, mode">{`${deployment.owner || "The account"}, ${deployment.mode}`}</Fact>
            <Fact label="Reload">{reload && <Code>{reload}</Code>}</Fact>
            <Fact label="Served at">{deployment.check}</Fact>
          </Facts>
        </Card>
        <Card className="p-4">
          <Facts>
            <Fact label="Serial">
              {certificate && (
                <PageLink href={`/certificates?open=${certificate.sha256}`}>
                  <span className="font-mono text-xs">{certificate.serial}</span>
                </PageLink>
              )}
              {certificate && deployment.state === "outdated" && (
                <p className="text-muted text-xs">
                  This certificate is in the keystore, but not on the host yet.
                </p>
              )}
            </Fact>
            <Fact label="Expires">{certificate && <RelativeTime value={certificate.notAfter} />}</Fact>
            <Fact label="Renews">{renewsAt ? <RelativeTime value={renewsAt} /> : "By hand"}</Fact>
            <Fact label="Deployed">{deployedAt && <RelativeTime value={deployedAt} />}</Fact>
            <Fact label="Checked">{checkedAt && <RelativeTime value={checkedAt} />}</Fact>
            <Fact label="Failures go to">{deployment.notify || "Everyone who may run orders"}</Fact>
          </Facts>
        </Card>
      </div>
    </>
  );
}

export function DeploymentPage({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["deployment", name],
    queryFn: () => call(api.deployments[":name"].$get, { param: { name } }),
    refetchInterval: ({ state }) => isActive(state.data?.lastOrder) && 1500,
  });
  const { data } = query;
  const seesOrders = useCan()("automation:orders:view");
  return (
    <Page
      title={data?.name ?? name}
      description={data && sourceOf(data)}
      parent={{ href: "/deployments", label: "Deployments" }}
      badges={data && <DeploymentBadge state={data.state} />}
      actions={data && <Actions deployment={data} />}
    >
      <Loaded query={query}>{(deployment) => <Overview deployment={deployment} />}</Loaded>
      {data && seesOrders && (
        <Section title="Orders">
          <OrderList of={{ deployment: name }} />
        </Section>
      )}
    </Page>
  );
}
