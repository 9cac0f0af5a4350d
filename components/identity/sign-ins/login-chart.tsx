"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { ButtonLink } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { Card, Section } from "@/components/ui/section";
import { counted } from "@/lib/core/counted";
import type { LoginDay } from "@/lib/identity/history/schema";

function dayName(date = ""): string {
  return new Date(date).toLocaleDateString("en", { day: "numeric", month: "short", timeZone: "UTC" });
}

function Chart({ days }: { days: LoginDay[] }): ReactNode {
  const tallest = Math.max(1, ...days.map(({ succeeded, failed }) => succeeded + failed));
  // A single login stays visible beside a busy day.
  const heightOf = (count: number): string => (count > 0 ? `max(3px, ${(100 * count) / tallest}%)` : "0");
  const total = (key: "succeeded" | "failed"): number => days.reduce((sum, day) => sum + day[key], 0);
  const succeeded = counted(total("succeeded"), "sign-in");
  const failed = counted(total("failed"), "failure");
  return (
    <Card className="space-y-3 p-4">
      <p className="flex gap-5">
        <span className="flex items-center gap-1.5 before:size-2 before:rounded-xs before:bg-accent">
          {succeeded}
        </span>
        <span className="flex items-center gap-1.5 before:size-2 before:rounded-xs before:bg-danger">
          {failed}
        </span>
      </p>
      <div
        role="img"
        aria-label={`${succeeded} and ${failed}, by day`}
        className="flex h-24 gap-0.5 border-b sm:gap-1"
      >
        {days.map((day) => (
          <div
            key={day.date}
            title={`${dayName(day.date)}: ${day.succeeded} signed in, ${day.failed} failed`}
            className="flex flex-1 flex-col justify-end gap-px rounded-t-sm hover:bg-sunken"
          >
            <span className="rounded-xs bg-danger" style={{ height: heightOf(day.failed) }} />
            <span className="rounded-xs bg-accent" style={{ height: heightOf(day.succeeded) }} />
          </div>
        ))}
      </div>
      <p className="-mt-1.5 flex justify-between text-muted text-xs">
        <span>{dayName(days[0]?.date)}</span>
        <span>{dayName(days.at(-1)?.date)}</span>
      </p>
    </Card>
  );
}

export function LoginChart(): ReactNode {
  const query = useQuery({ queryKey: ["login-days"], queryFn: () => call(api["login-history"].days.$get) });
  const all = (
    <ButtonLink href="/sign-ins?tab=history" variant="ghost" size="small">
      See the history
    </ButtonLink>
  );
  return (
    <Section title="Sign-ins in 30 days" actions={all}>
      <Loaded query={query}>{({ items }) => <Chart days={items} />}</Loaded>
    </Section>
  );
}
