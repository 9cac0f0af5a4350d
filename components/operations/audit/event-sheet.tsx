"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Code } from "@/components/ui/code";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import { inWords } from "@/components/ui/wording";
import type { AuditEvent } from "@/lib/core/audit/schema";
import { KeysteadError } from "@/lib/core/errors";
import { ChangeTable } from "./change-table";
import { shown, splitDetails } from "./event-details";
import { actorOf } from "./event-words";

/** The log is newest first and its cursor is an id, so the page after `id + 1` starts with the event. */
async function loadEvent(id: number): Promise<AuditEvent> {
  const { items } = await call(api.audit.$get, { query: { cursor: String(id + 1), limit: "1" } });
  if (items[0]?.id !== id) throw new KeysteadError("not_found", "The log holds no such event.");
  return items[0];
}

function EventFacts({ event }: { event: AuditEvent }): ReactNode {
  const { changes, rest } = splitDetails(event.action, event.details);
  return (
    <>
      {changes.length > 0 && <ChangeTable changes={changes} />}
      <Facts>
        <Fact label="Number">{event.id}</Fact>
        <Fact label="Action">
          <Code>{event.action}</Code>
        </Fact>
        <Fact label="Concerns">{event.target}</Fact>
        <Fact label="By">{actorOf(event)}</Fact>
        <Fact label="From">{event.address}</Fact>
        <Fact label="Time">
          <ExactTime value={event.at} />
        </Fact>
        {rest.map(([name, value]) => (
          <Fact key={name} label={inWords(name)}>
            {value !== null && shown(value)}
          </Fact>
        ))}
      </Facts>
    </>
  );
}

export function EventSheet({ id, onClose }: { id: number; onClose: () => void }): ReactNode {
  const query = useQuery({ queryKey: ["audit-event", id], queryFn: () => loadEvent(id) });
  return (
    <Sheet title={query.data ? inWords(query.data.action) : "Event"} onClose={onClose}>
      <Loaded query={query}>{(event) => <EventFacts event={event} />}</Loaded>
    </Sheet>
  );
}
