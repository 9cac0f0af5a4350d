"use client";

import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { PersonName } from "@/components/identity/accounts/person-name";
import { useServiceOptions } from "@/components/identity/services/use-service-options";
import { useCan } from "@/components/identity/session/me";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Code } from "@/components/ui/code";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList, type ListQuery } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import type { Registration } from "@/lib/identity/registrations/schema";
import { Decisions } from "./decisions";
import { StatusBadge, statuses } from "./status-badge";

const RegistrationSheet = onDemand(() => import("./registration-sheet"), "RegistrationSheet");

const columns: Column<Registration>[] = [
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
  { header: "Service", from: "lg", cell: (request) => request.service },
  {
    header: "Status",
    cell: (request) => (
      <span className="flex flex-wrap gap-1">
        <StatusBadge request={request} />
        {request.recovery && <Badge tone="warning">Recovery</Badge>}
        {request.nameTaken && <Badge tone="danger">Name taken</Badge>}
      </span>
    ),
  },
  {
    header: "Requested",
    from: "sm",
    className: "text-muted",
    cell: (request) => <RelativeTime value={request.createdAt} />,
  },
];

/** The page opens on the queue, whereas the API lists everything unless told otherwise. */
function toQuery({ status = "open", ...others }: ListQuery): ListQuery {
  return status === "any" ? others : { ...others, status };
}

export function RegistrationsPage(): ReactNode {
  const decides = useCan()("identity:registrations:approve");
  // Links in mail have this one parameter.
  const opened = useOpenItem("token");
  const services = useServiceOptions("Any service");
  return (
    <Page
      title="Registrations"
      description="People who have asked for access, or to replace a lost key. Nothing works until you approve it."
    >
      <DataList
        noun="registrations"
        path="/registrations"
        load={(query) => call(api.registrations.$get, { query })}
        toQuery={toQuery}
        columns={columns}
        keyOf={(request) => request.id}
        nameOf={(request) => request.account}
        onOpen={(request) => opened.open(request.id)}
        filters={[
          {
            name: "status",
            label: "Status",
            input: filterOptions("In the queue", { ...statuses, any: { label: "Any status" } }),
          },
          { name: "service", label: "Service", input: services },
        ]}
        bulkActions={
          decides ? (requests, clear) => <Decisions requests={requests} onDone={clear} /> : undefined
        }
        empty={
          <EmptyState icon={Inbox} title="Nobody is waiting">
            Colleagues can register at <Code>{window.location.origin}/register</Code>
          </EmptyState>
        }
      />
      {opened.key && <RegistrationSheet id={opened.key} onClose={opened.close} />}
    </Page>
  );
}
