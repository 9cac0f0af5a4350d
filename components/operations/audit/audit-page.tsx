"use client";

import { useQuery } from "@tanstack/react-query";
import { ScrollText, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { ExactTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import { inWords } from "@/components/ui/wording";
import type { AuditEvent } from "@/lib/core/audit/schema";
import { actionOptions, withLocalDays } from "./audit-filters";
import { actorOf, EventDot } from "./event-words";

const EventSheet = onDemand(() => import("./event-sheet"), "EventSheet");
const VerificationDialog = onDemand(() => import("./verification-dialog"), "VerificationDialog");

const columns: Column<AuditEvent>[] = [
  {
    header: "Event",
    cell: ({ action, target }) => (
      <NameCell lead={<EventDot action={action} />} name={inWords(action)} detail={target} />
    ),
  },
  { header: "By", from: "sm", className: "wrap-anywhere", cell: actorOf },
  { header: "From", from: "lg", className: "font-mono text-muted text-xs", cell: (event) => event.address },
  { header: "Time", className: "text-muted max-sm:text-xs", cell: (event) => <ExactTime value={event.at} /> },
];

export function AuditPage(): ReactNode {
  const [verifying, setVerifying] = useState(false);
  const opened = useOpenItem();
  const actions = useQuery({ queryKey: ["audit-actions"], queryFn: () => call(api.audit.actions.$get) });
  return (
    <Page
      title="Audit log"
      description="Who did what, and when. Each entry is written together with its change."
      actions={
        <Button icon={ShieldCheck} onClick={() => setVerifying(true)}>
          Verify
        </Button>
      }
    >
      <DataList
        noun="events"
        path="/audit"
        load={(query) => call(api.audit.$get, { query })}
        toQuery={withLocalDays}
        columns={columns}
        keyOf={(event) => String(event.id)}
        onOpen={(event) => opened.open(String(event.id))}
        filters={[
          { name: "action", label: "Action", input: actionOptions(actions.data?.actions ?? []) },
          { name: "actor", label: "Account", input: "text" },
          { name: "from", label: "From", input: "date" },
          { name: "to", label: "To", input: "date" },
        ]}
        empty={
          <EmptyState icon={ScrollText} title="Nothing has happened yet">
            Sign-ins and every change appear here.
          </EmptyState>
        }
      />
      {opened.key && <EventSheet id={Number(opened.key)} onClose={opened.close} />}
      {verifying && <VerificationDialog onClose={() => setVerifying(false)} />}
    </Page>
  );
}
