"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Loaded } from "@/components/ui/loaded";
import { Card } from "@/components/ui/section";
import { setUrlParams } from "@/components/ui/url-state";
import { monthName } from "@/components/ui/wording";
import { counted } from "@/lib/core/counted";
import type { Timeline as Counts } from "@/lib/pki/inventory/schema";

interface Bar {
  /** The value of the list's filter. */
  expires: string;
  name: string;
  tick: string;
  year?: string;
  count: number;
  colour: string;
}

function barsOf({ expired, months, later }: Counts): Bar[] {
  return [
    { expires: "past", name: "Expired", tick: "Past", count: expired, colour: "bg-danger" },
    ...months.map(({ month, count }, index) => ({
      expires: month,
      name: monthName(month),
      tick: monthName(month, { month: "short" }),
      // Beside a January, the first month's year would have no room.
      year: month.endsWith("-01") || (index === 0 && !month.endsWith("-12")) ? month.slice(0, 4) : undefined,
      count,
      colour: index < 2 ? "bg-warning" : "bg-accent",
    })),
    { expires: "later", name: "Later", tick: "Later", count: later, colour: "bg-control" },
  ];
}

function Bars({ bars, chosen }: { bars: Bar[]; chosen: string | null }): ReactNode {
  // Long-lived roots must not flatten the months that matter.
  const tallest = Math.max(1, ...bars.slice(0, -1).map(({ count }) => count));
  return (
    <fieldset
      aria-label="Expiry timeline"
      className="grid min-w-0 grid-cols-13 px-1 py-3 @4xl:grid-cols-26 @4xl:gap-0.5 @4xl:px-3"
    >
      {bars.map(({ expires, name, tick, year, count, colour }) => (
        <button
          key={expires}
          type="button"
          aria-label={`${name}: ${counted(count, "certificate")}`}
          aria-pressed={chosen === expires}
          onClick={() => setUrlParams({ expires: chosen === expires ? null : expires })}
          className={clsx(
            "flex min-w-0 flex-col items-center rounded-md pt-1 text-[0.625rem] @md:text-xs",
            chosen === expires ? "bg-accent-soft" : "hover:bg-sunken",
          )}
        >
          <span className="flex h-22 w-full flex-col items-center justify-end gap-0.5 font-medium tabular-nums">
            {count > 0 && count}
            <span
              className={clsx("w-3/5 rounded-sm", count > 0 ? colour : "bg-line")}
              style={{ height: count > 0 ? `${0.5 + 3.5 * Math.min(1, count / tallest)}rem` : 2 }}
            />
          </span>
          <span className="mt-1 text-muted">{tick}</span>
          <span className="h-4.5 font-medium">{year}</span>
        </button>
      ))}
    </fieldset>
  );
}

/** Follows the list's search and role. A bar filters the list to its month. */
export function Timeline(): ReactNode {
  const params = useSearchParams();
  const query = { q: params.get("q") ?? "", role: params.get("role") ?? "" };
  const counts = useQuery({
    queryKey: ["timeline", query],
    queryFn: () => call(api.certificates.timeline.$get, { query }),
    placeholderData: keepPreviousData,
  });
  const isEmpty = counts.data && barsOf(counts.data).every(({ count }) => count === 0);
  if (isEmpty && !query.q && !query.role) return null;
  return (
    <Card className="@container relative">
      <Loaded query={counts}>
        {(loaded) => <Bars bars={barsOf(loaded)} chosen={params.get("expires")} />}
      </Loaded>
    </Card>
  );
}
