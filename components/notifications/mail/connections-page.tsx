"use client";

import { Mail, Pencil, Plus, Star, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan, useIsAdministrator } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { useAskedAction } from "@/components/ui/url-state";
import type { Connection } from "@/lib/notifications/mail/connections/schema";
import { tlsModes } from "./tls-modes";
import { UntestedNotice } from "./untested-notice";
import { useOwnAddress } from "./use-own-address";

const ConnectionDialog = onDemand(() => import("./connection-dialog"), "ConnectionDialog");
const TestConnectionDialog = onDemand(() => import("./test-connection-dialog"), "TestConnectionDialog");

const statuses: Record<Connection["status"], ReactNode> = {
  untested: <Badge>Not tested</Badge>,
  working: <Badge tone="success">Works</Badge>,
  failed: <Badge tone="danger">Failed</Badge>,
};

const columns: Column<Connection>[] = [
  {
    header: "Connection",
    cell: ({ name, host, port, default: isDefault }) => (
      <NameCell
        name={
          <>
            {name} {isDefault && <Badge tone="accent">Default</Badge>}
          </>
        }
        detail={`${host}:${port}`}
      />
    ),
  },
  { header: "Status", cell: ({ status }) => statuses[status] },
  {
    header: "Encryption",
    from: "sm",
    cell: ({ tls }) => (
      <Badge tone={tls === "tls" || tls === "starttls" ? "neutral" : "warning"}>{tlsModes[tls].label}</Badge>
    ),
  },
  { header: "Sender", from: "lg", className: "text-muted", cell: (connection) => connection.senderAddress },
];

export function ConnectionsPage(): ReactNode {
  const manages = useCan()("mail:connections:manage");
  const edits = useIsAdministrator();
  const confirm = useConfirm();
  const [editing, setEditing] = useState<Connection | "new">();
  useAskedAction("add", edits, () => setEditing("new"));
  const [testing, setTesting] = useState<string>();
  const [saved, setSaved] = useState<string>();
  const ownAddress = useOwnAddress();

  const makeDefault = useAction(
    (name: string) =>
      call(api["mail-connections"][":name"].$patch, { param: { name }, json: { default: true } }),
    { done: ({ name }) => `${name} is the default` },
  );

  function remove({ name, default: isDefault }: Connection): void {
    confirm({
      title: `Delete ${name}?`,
      consequence: `Its settings and password will be lost. ${isDefault ? "The oldest other connection, if there is one, becomes the default. " : ""}Mails that name it will wait in the outbox.`,
      action: "Delete connection",
      run: () => call(api["mail-connections"][":name"].$delete, { param: { name } }),
      done: "Connection deleted",
    });
  }

  function actions(connection: Connection): ReactNode {
    return (
      <>
        <Button
          size="small"
          aria-label={`Test ${connection.name}`}
          onClick={() => setTesting(connection.name)}
        >
          Test
        </Button>
        <ActionsMenu
          name={connection.name}
          items={[
            edits && { label: "Edit", icon: Pencil, onSelect: () => setEditing(connection) },
            edits &&
              !connection.default && {
                label: "Make default",
                icon: Star,
                onSelect: () => makeDefault.mutate(connection.name),
              },
            { label: "Delete", icon: Trash2, danger: true, onSelect: () => remove(connection) },
          ]}
        />
      </>
    );
  }

  return (
    <Page
      title="Mail connections"
      description="The SMTP servers that the portal sends through. Mail goes through the default one, unless a mail's settings name another."
      actions={
        edits && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing("new")}>
            Add connection
          </Button>
        )
      }
    >
      {manages && <UntestedNotice saved={saved} onTest={setTesting} />}
      <DataList
        noun="connections"
        path="/mail-connections"
        load={(query) => call(api["mail-connections"].$get, { query })}
        columns={columns}
        keyOf={(connection) => connection.name}
        onOpen={edits ? setEditing : undefined}
        actions={manages ? actions : undefined}
        empty={
          <EmptyState icon={Mail} title="No mail server yet">
            Until an administrator adds one, mails wait in the outbox, where they can be read and passed on by
            hand.
          </EmptyState>
        }
      />
      {editing && (
        <ConnectionDialog
          connection={editing === "new" ? undefined : editing}
          onSaved={setSaved}
          onClose={() => setEditing(undefined)}
        />
      )}
      {testing && ownAddress !== undefined && (
        <TestConnectionDialog name={testing} to={ownAddress} onClose={() => setTesting(undefined)} />
      )}
    </Page>
  );
}
