"use client";

import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import type { OutboxMail } from "@/lib/notifications/mail/outbox/schema";
import { DEFAULT_CONNECTION } from "@/lib/notifications/shared";
import { isBeingSent, MailStateBadge, mailStates } from "./mail-state";

const MailSheet = onDemand(() => import("./mail-sheet"), "MailSheet");

const columns: Column<OutboxMail>[] = [
  { header: "Mail", cell: (mail) => <NameCell name={mail.subject} detail={mail.recipients.join(", ")} /> },
  { header: "State", cell: (mail) => <MailStateBadge state={mail.state} /> },
  {
    header: "Connection",
    from: "lg",
    className: "text-muted",
    cell: ({ connection }) => (connection === DEFAULT_CONNECTION ? "The default" : connection),
  },
  {
    header: "Written",
    from: "sm",
    className: "text-muted",
    cell: (mail) => <RelativeTime value={mail.createdAt} />,
  },
];

export function OutboxPage(): ReactNode {
  const opened = useOpenItem();
  return (
    <Page
      title="Outbox"
      description="Every mail that the portal writes. Until a mail connection exists, they wait here for you to read."
    >
      <DataList
        noun="mails"
        path="/outbox"
        load={(query) => call(api.outbox.$get, { query })}
        columns={columns}
        keyOf={(mail) => mail.id}
        onOpen={(mail) => opened.open(mail.id)}
        filters={[{ name: "state", label: "State", input: filterOptions("Any state", mailStates) }]}
        isChanging={isBeingSent}
        empty={
          <EmptyState icon={Send} title="No mail yet">
            Confirmations, notices and invitations appear here as people register and are invited.
          </EmptyState>
        }
      />
      {opened.key && <MailSheet id={opened.key} onClose={opened.close} />}
    </Page>
  );
}
