"use client";

import { type ReactNode, useEffect, useReducer } from "react";
import { exactTime, relativeTime } from "./wording";

/** "5 minutes ago", kept current, with the exact time on hover. */
export function RelativeTime({ value }: { value: string }): ReactNode {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(tick, 30_000);
    return () => clearInterval(timer);
  }, []);
  return (
    <time dateTime={value} title={exactTime(value)} className="whitespace-nowrap">
      {relativeTime(Date.parse(value), Date.now())}
    </time>
  );
}

export function ExactTime({ value }: { value: string }): ReactNode {
  return (
    <time dateTime={value} title={value} className="tabular-nums">
      {exactTime(value)}
    </time>
  );
}
