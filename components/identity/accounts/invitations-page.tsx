"use client";

import { Ticket } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Avatar } from "@/components/ui/avatar";
import { Badges } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import type { Invitation } from "@/lib/identity/invitations/schema";
import { InviteButton } from "./invite-button";
import { PersonName } from "./person-name";

const columns: Column<Invitation>[] = [
  {
    header: "Account",
    cell: ({ account, displayName, email }) => (
      <NameCell
        lead={<Avatar name={account} />}
        name={<PersonName name={account} displayName={displayName} />}
        detail={email}
      />
    ),
  },
  { header: "Roles", from: "sm", cell: ({ roles }) => <Badges names={roles} none="Unchanged" /> },
  {
    header: "Service",
    from: "lg",
    cell: ({ service }) => service ?? <span className="text-muted">Any</span>,
  },
  { header: "Invited by", from: "lg", cell: ({ sender }) => sender ?? "The command line" },
  {
    header: "Expires",
    from: "sm",
    className: "text-muted",
    cell: ({ expiresAt }) => <RelativeTime value={expiresAt} />,
  },
];

export function InvitationsPage(): ReactNode {
  const confirm = useConfirm();

  function withdraw({ id, account }: Invitation): void {
    confirm({
      title: `Withdraw the invitation for ${account}?`,
      consequence: "Its link will stop working.",
      action: "Withdraw",
      run: () => call(api.invitations[":id"].$delete, { param: { id } }),
      done: "Invitation withdrawn",
    });
  }

  return (
    <Page
      title="Invitations"
      description="One-time links that let a colleague join, or replace a lost passkey or security key."
      actions={<InviteButton />}
    >
      <DataList
        noun="invitations"
        path="/invitations"
        load={(query) => call(api.invitations.$get, { query })}
        columns={columns}
        keyOf={(invitation) => invitation.id}
        actions={(invitation) => (
          <Button size="small" onClick={() => withdraw(invitation)}>
            Withdraw
          </Button>
        )}
        empty={
          <EmptyState icon={Ticket} title="No open invitations">
            Invite someone from here, or with <Code>keystead invite</Code> on the portal's host.
          </EmptyState>
        }
      />
    </Page>
  );
}
