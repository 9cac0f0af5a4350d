"use client";

import { useQuery } from "@tanstack/react-query";
import { Pencil, Pin, PlugZap } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { CopyField } from "@/components/ui/copy-field";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { DeleteButton, Sheet } from "@/components/ui/sheet";
import type { OpenItem } from "@/components/ui/url-state";
import type { HostTest, HostView } from "@/lib/automation/hosts/schema";
import { HostDialog } from "./host-dialog";

const tones = { working: "success", unpinned: "info", changed: "danger", failed: "danger" } as const;

function useMayChange(host: HostView | undefined): boolean {
  const can = useCan();
  return (
    host !== undefined && can("automation:hosts:manage") && (!host.holdsKeys || can("pki:keystores:export"))
  );
}

function Connection({ host }: { host: HostView }): ReactNode {
  const { name, hostKey } = host;
  const confirm = useConfirm();
  const manages = useMayChange(host);
  const test = useAction(() => call(api.hosts[":name"].test.$post, { param: { name } }));
  const pin = (fingerprint: string): Promise<HostTest> =>
    call(api.hosts[":name"].key.$put, { param: { name }, json: { fingerprint } }).then(() =>
      test.mutateAsync(),
    );
  const pinFirst = useAction(pin);
  const offered =
    test.data?.result === "unpinned" || test.data?.result === "changed" ? test.data.hostKey : null;
  const accept = (fingerprint: string): void =>
    hostKey
      ? confirm({
          title: "Replace the pinned host key?",
          consequence:
            "Whoever holds the new key gets what is deployed to this host. Go on only if you know why the key has changed. A stored password is cleared.",
          action: "Replace key",
          run: () => pin(fingerprint),
        })
      : pinFirst.mutate(fingerprint);
  return (
    <Section
      title="Host key"
      description={
        hostKey ? <Code>{hostKey.fingerprint}</Code> : "Nothing runs here until its host key is pinned."
      }
      actions={
        <Button icon={PlugZap} busy={test.isPending} onClick={() => test.mutate()}>
          Test connection
        </Button>
      }
    >
      {test.data && <Notice tone={tones[test.data.result]}>{test.data.message}</Notice>}
      {offered && (
        <>
          <Facts>
            <Fact label="It shows">
              <Code>{offered.fingerprint}</Code>
            </Fact>
            <Fact label="To compare">
              <Code>{`ssh-keygen -lf /etc/ssh/ssh_host_${/ed25519|ecdsa|rsa/.exec(offered.type)}_key.pub`}</Code>
            </Fact>
          </Facts>
          {manages && (
            <Button
              variant="primary"
              icon={Pin}
              busy={pinFirst.isPending}
              onClick={() => accept(offered.fingerprint)}
            >
              Pin this host key
            </Button>
          )}
        </>
      )}
    </Section>
  );
}

export function HostSheet({ name, opened }: { name: string; opened: OpenItem }): ReactNode {
  const query = useQuery({
    queryKey: ["host", name],
    queryFn: () => call(api.hosts[":name"].$get, { param: { name } }),
  });
  const [isEditing, setEditing] = useState(false);
  const confirm = useConfirm();
  const remove = (): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence: "Its login key and password will be gone for good, and jobs that name it will fail.",
      action: "Delete host",
      done: `Deleted ${name}`,
      run: () => call(api.hosts[":name"].$delete, { param: { name } }).then(opened.close),
    });
  const footer = useMayChange(query.data) && (
    <>
      <DeleteButton onClick={remove} />
      <Button icon={Pencil} onClick={() => setEditing(true)}>
        Edit
      </Button>
    </>
  );
  return (
    <Sheet wide title={name} footer={footer} onClose={opened.close}>
      <Loaded query={query}>
        {(host) => (
          <>
            <Facts>
              <Fact label="Address">{`${host.address}, port ${host.port}`}</Fact>
              <Fact label="Account">{host.user}</Fact>
              <Fact label="Proxy">{host.proxy}</Fact>
              <Fact label="Password">
                {host.login === "password" && (host.hasPassword ? "Stored" : "Missing: enter it again")}
              </Fact>
              <Fact label="Holds private keys">
                {host.holdsKeys &&
                  "Yes. To change this host or run jobs on it, you need the permission to export private keys."}
              </Fact>
            </Facts>
            {host.login === "key" && (
              <Section
                title="Login key"
                description={`Add this line to ~${host.user}/.ssh/authorized_keys on the host.`}
              >
                <CopyField label="Public key" value={host.publicKey} />
              </Section>
            )}
            <Connection key={`${host.address} ${host.port}`} host={host} />
            {isEditing && <HostDialog host={host} onClose={() => setEditing(false)} onSaved={opened.open} />}
          </>
        )}
      </Loaded>
    </Sheet>
  );
}
