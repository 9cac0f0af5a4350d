import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { relativeTime } from "@/components/ui/wording";
import { DAY } from "@/lib/core/clock";

export function calendarDay(time: string): string {
  return new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** When a certificate ends, in colour once that is near. */
export function Expiry({ at }: { at: string | null }): ReactNode {
  if (at === null) return <span className="text-muted">Never</span>;
  const time = Date.parse(at);
  const now = Date.now();
  const tone = time < now ? "danger" : time < now + 30 * DAY ? "warning" : "neutral";
  return (
    <span className="inline-flex items-center gap-2 whitespace-nowrap">
      <Badge tone={tone}>{time < now ? `expired ${relativeTime(time, now)}` : relativeTime(time, now)}</Badge>
      <time dateTime={at} className="text-muted text-xs tabular-nums max-sm:hidden">
        {calendarDay(at)}
      </time>
    </span>
  );
}

/** How much of its life a certificate has behind it. */
export function Lifetime({ from, until }: { from: string; until: string }): ReactNode {
  const start = Date.parse(from);
  const end = Date.parse(until);
  const spent = Math.min(1, Math.max(0, (Date.now() - start) / (end - start || 1)));
  return (
    <div aria-hidden className="h-1.5 overflow-hidden rounded-full bg-hover">
      <div
        className={`h-full min-w-1.5 rounded-full ${spent === 1 ? "bg-danger" : "bg-accent"}`}
        style={{ width: `${100 * spent}%` }}
      />
    </div>
  );
}
