"use client";

import { useQuery } from "@tanstack/react-query";
import { Download, Pencil, PlugZap, Server, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { downloadPosted } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { authorityPath } from "@/components/pki/authorities/use-authorities";
import { calendarDay } from "@/components/pki/inventory/expiry";
import { storePath } from "@/components/pki/keystores/addresses";
import { PageLink } from "@/components/shell/page-link";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import type { BundleView, HostView } from "@/lib/pki/bundles/schema";
import { bundlePath, productLabels, roleLabels } from "./products";
import { useMaySave } from "./use-may-save";

const ConnectionDialog = onDemand(
  () => import("@/components/pki/examine/check-connection"),
  "ConnectionDialog",
);

const BundleWizard = onDemand(() => import("./wizard"), "BundleWizard");

function HostRow({ bundle, host }: { bundle: BundleView; host: HostView }): ReactNode {
  const [checking, setChecking] = useState(false);
  const can = useCan();
  const { id, name, port, role, notAfter, revoked, caller, checkPath } = host;
  const save = useAction(() => downloadPosted(`${bundlePath(bundle.name)}/hosts/${id}/download`, {}));
  const address = `${name}:${port}`;
  const client = caller ? { keystore: bundle.keystore, alias: caller } : {};
  return (
    <Row
      lead={<IconTile icon={Server} tone="info" />}
      title={address}
      badges={revoked && <Badge tone="danger">Revoked</Badge>}
      detail={`${roleLabels[role]} · ${notAfter ? `valid until ${calendarDay(notAfter)}` : "a key pair is missing from the store"}`}
      actions={
        <>
          {can("pki:examine-servers") && (
            <Button
              variant="ghost"
              icon={PlugZap}
              aria-label={`Check ${address}`}
              onClick={() => setChecking(true)}
            >
              <span className="max-sm:hidden">Check</span>
            </Button>
          )}
          {can("pki:bundles:download") && (
            <Button
              icon={Download}
              aria-label={`Zip for ${address}`}
              busy={save.isPending}
              onClick={() => save.mutate()}
            >
              Zip
            </Button>
          )}
          {checking && (
            <ConnectionDialog
              start={{ host: address, authority: bundle.plan.authority, path: checkPath, ...client }}
              onClose={() => setChecking(false)}
            />
          )}
        </>
      }
    />
  );
}

function BundleActions({ bundle }: { bundle: BundleView }): ReactNode {
  const [editing, setEditing] = useState(false);
  const confirm = useConfirm();
  const { name } = bundle;
  function remove(): void {
    confirm({
      title: `Delete ${name}?`,
      consequence:
        "Its list of hosts and its passwords will be gone. Its keystore stays, and its certificates stay valid.",
      action: "Delete bundle",
      async run(): Promise<void> {
        await call(api.bundles[":name"].$delete, { param: { name } });
        navigate("/bundles");
      },
    });
  }
  return (
    <>
      {useMaySave() && (
        <Button icon={Pencil} onClick={() => setEditing(true)}>
          Edit
        </Button>
      )}
      <ActionsMenu
        name="this bundle"
        items={[{ label: "Delete", icon: Trash2, danger: true, onSelect: remove }]}
      />
      {editing && <BundleWizard bundle={bundle} onClose={() => setEditing(false)} />}
    </>
  );
}

function Summary({ bundle: { plan, keystore } }: { bundle: BundleView }): ReactNode {
  const link = (href: string, text: string): ReactNode => <PageLink href={href}>{text}</PageLink>;
  return (
    <Facts>
      <Fact label="Authentication">{`${plan.authentication === "mutual" ? "Mutual" : "Server only"}${plan.pinned ? ", with pinned certificates" : ""}`}</Fact>
      <Fact label="Authority">{link(authorityPath(plan.authority), plan.authority)}</Fact>
      <Fact label="For clients">
        {plan.clientAuthority && link(authorityPath(plan.clientAuthority), plan.clientAuthority)}
      </Fact>
      <Fact label="Controller ID">{plan.product === "js7" && plan.controllerId}</Fact>
      <Fact label="Keystore">{link(storePath(keystore), keystore)}</Fact>
    </Facts>
  );
}

export function BundlePage({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["bundle", name],
    queryFn: () => call(api.bundles[":name"].$get, { param: { name } }),
  });
  const { data } = query;
  const manages = useCan()("pki:bundles:manage");
  return (
    <Page
      narrow
      title={data?.name ?? name}
      parent={{ href: "/bundles", label: "Bundles" }}
      badges={data && <Badge>{productLabels[data.plan.product]}</Badge>}
      actions={data && manages && <BundleActions bundle={data} />}
    >
      <Loaded query={query}>
        {(bundle) => (
          <>
            <Summary bundle={bundle} />
            <Section
              title="Hosts"
              description="Each zip has a README that says where its files go. Renew a host's keys in the keystore, then download it again."
            >
              <Rows>
                {bundle.hosts.map((host) => (
                  <HostRow key={host.id} bundle={bundle} host={host} />
                ))}
              </Rows>
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
