"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import type { Alert } from "@/lib/core/alerts";
import { pageAt } from "./addresses";
import type { Destination } from "./navigation";

/** The server gathers these from every feature, as far as the person's permissions reach. */
export function useAlerts(staleTime = 0): UseQueryResult<{ items: Alert[] }> {
  return useQuery({ queryKey: ["attention"], queryFn: () => call(api.attention.$get), staleTime });
}

/** The counts are read again at a move to another page, but not at each one. */
const COUNTS_STALE_MS = 15_000;

/** How many things wait on these pages. It counts Home's alerts, so the two cannot disagree. */
export function WaitingCount({ on }: { on: readonly Destination[] }): ReactNode {
  const alerts = (useAlerts(COUNTS_STALE_MS).data?.items ?? []).filter(
    ({ level, href }) =>
      level !== "advice" && on.some((destination) => destination === pageAt(href)?.destination),
  );
  const count = alerts.reduce((sum, alert) => sum + (alert.count ?? 1), 0);
  if (count === 0) return null;
  const isProblem = alerts.some(({ level }) => level === "problem");
  return (
    <span
      title={alerts.map(({ title }) => title).join("\n")}
      className={clsx(
        "ml-auto min-w-5 rounded-full px-1.5 text-center font-medium text-xs",
        isProblem ? "bg-danger-soft text-danger" : "bg-accent-soft text-accent",
      )}
    >
      <span className="sr-only">, waiting: </span>
      {count > 99 ? "99+" : count}
    </span>
  );
}
