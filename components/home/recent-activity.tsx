"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { actorOf, EventDot } from "@/components/operations/audit/event-words";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import { inWords } from "@/components/ui/wording";

export function RecentActivity(): ReactNode {
  const events = useQuery({
    queryKey: ["recent-events"],
    queryFn: () => call(api.audit.$get, { query: { limit: "8" } }),
  });
  const all = (
    <ButtonLink href="/audit" variant="ghost" size="small">
      See all
    </ButtonLink>
  );
  return (
    <Section title="Recent activity" actions={all}>
      <Loaded query={events}>
        {({ items }) => (
          <Rows>
            {items.map((event) => (
              <li key={event.id}>
                <Link
                  href={`/audit?open=${event.id}`}
                  className="group flex h-10 items-center gap-3 rounded-xl px-4"
                >
                  <EventDot action={event.action} />
                  <span className="min-w-0 flex-1 truncate">
                    <span className="mr-2 font-medium group-hover:text-accent">{inWords(event.action)}</span>
                    <span className="text-muted">{event.target}</span>
                  </span>
                  <span className="max-w-40 truncate text-muted text-xs max-sm:hidden">{actorOf(event)}</span>
                  <span className="text-right text-muted text-xs sm:w-28">
                    <RelativeTime value={event.at} />
                  </span>
                </Link>
              </li>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
