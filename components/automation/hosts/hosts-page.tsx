"use client";

import { Plus, Server } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { useAskedAction, useOpenItem } from "@/components/ui/url-state";
import type { HostView } from "@/lib/automation/hosts/schema";

const HostDialog = onDemand(() => import("./host-dialog"), "HostDialog");
const HostSheet = onDemand(() => import("./host-sheet"), "HostSheet");

const columns: Column<HostView>[] = [
  {
    header: "Host",
    cell: ({ name, user, address, port }) => (
      <NameCell name={name} detail={`${user}@${address}:${port}`} lead={<IconTile icon={Server} />} />
    ),
  },
  {
    header: "Login",
    from: "sm",
    className: "text-muted",
    cell: ({ login }) => (login === "key" ? "SSH key" : "Password"),
  },
  {
    header: "Holds private keys",
    from: "lg",
    className: "text-muted",
    cell: ({ holdsKeys }) => (holdsKeys ? "Yes" : "No"),
  },
  {
    header: "Host key",
    cell: ({ hostKey }) => (
      <Badge tone={hostKey ? "success" : "warning"}>{hostKey ? "Pinned" : "Not pinned"}</Badge>
    ),
  },
];

export function HostsPage(): ReactNode {
  const [isAdding, setAdding] = useState(false);
  useAskedAction("add", useCan()("automation:hosts:manage"), () => setAdding(true));
  const opened = useOpenItem();
  const actions = useCan()("automation:hosts:manage") && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add host
    </Button>
  );
  return (
    <Page
      title="Hosts"
      description="The machines that Keystead reaches over SSH, to deploy certificates and to run jobs."
      actions={actions}
    >
      <DataList
        noun="hosts"
        path="/hosts"
        load={(query) => call(api.hosts.$get, { query })}
        columns={columns}
        keyOf={({ name }) => name}
        onOpen={({ name }) => opened.open(name)}
        empty={
          <EmptyState icon={Server} title="No hosts yet">
            Add one, put the login key that Keystead makes into its authorized_keys, and pin its host key.
          </EmptyState>
        }
      />
      {isAdding && <HostDialog onClose={() => setAdding(false)} onSaved={opened.open} />}
      {opened.key && <HostSheet key={opened.key} name={opened.key} opened={opened} />}
    </Page>
  );
}
