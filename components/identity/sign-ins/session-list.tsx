"use client";

import { LogOut, Monitor, UserX } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { describeBrowser } from "@/components/identity/profile/describe-browser";
import { useCan } from "@/components/identity/session/me";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { RelativeTime } from "@/components/ui/time";
import type { Session } from "@/lib/identity/sessions/schema";

const columns: Column<Session>[] = [
  {
    header: "Account",
    cell: ({ account, current, userAgent }) => (
      <NameCell
        lead={<Avatar name={account} />}
        name={
          <>
            {account} {current && <Badge tone="accent">This session</Badge>}
          </>
        }
        detail={describeBrowser(userAgent)}
      />
    ),
  },
  { header: "Through", from: "sm", cell: ({ services }) => services.join(" and ") },
  { header: "Address", from: "lg", className: "text-muted", cell: ({ address }) => address },
  {
    header: "Signed in",
    from: "lg",
    className: "text-muted",
    cell: (row) => <RelativeTime value={row.signedInAt} />,
  },
  {
    header: "Active",
    className: "text-muted",
    cell: (row) => <RelativeTime value={row.lastSeenAt} />,
  },
];

function SessionMenu({ session: { id, account } }: { session: Session }): ReactNode {
  const confirm = useConfirm();
  const end = useAction(() => call(api.sessions[":id"].$delete, { param: { id } }), {
    done: "Session ended",
  });

  function endAll(): void {
    confirm({
      title: `End all sessions of ${account}?`,
      consequence: "They can sign in again. To prevent that, disable the account.",
      action: "End sessions",
      run: () => call(api.accounts[":name"].sessions.$delete, { param: { name: account } }),
      done: "Sessions ended",
    });
  }

  return (
    <ActionsMenu
      name={account}
      items={[
        { label: "End this session", icon: LogOut, onSelect: () => end.mutate() },
        { label: "End all of this account", icon: UserX, danger: true, onSelect: endAll },
      ]}
    />
  );
}

export function SessionList(): ReactNode {
  return (
    <DataList
      noun="sessions"
      path="/sessions"
      load={(query) => call(api.sessions.$get, { query })}
      columns={columns}
      keyOf={(session) => session.id}
      filters={[{ name: "account", label: "Account", input: "text" }]}
      actions={
        useCan()("identity:logins:manage") ? (session) => <SessionMenu session={session} /> : undefined
      }
      empty={
        <EmptyState icon={Monitor} title="No sessions">
          Nobody is signed in.
        </EmptyState>
      }
    />
  );
}
