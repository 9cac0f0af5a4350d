import clsx from "clsx";
import type { ReactNode } from "react";
import type { AuditEvent } from "@/lib/core/audit/schema";

const sources: Record<string, string> = {
  visitor: "A visitor",
  host: "The command line",
  system: "The portal",
};

export function actorOf({ actor, source }: AuditEvent): string {
  return actor ?? sources[source] ?? source;
}

function colourOf(action: string): string {
  if (/fail|refused|clone|disowned/.test(action)) return "bg-danger";
  if (/deleted|removed|rejected|revoked|disabled|withdrawn|overrid/.test(action)) return "bg-warning";
  return action.startsWith("login.") || action.startsWith("session.") ? "bg-control" : "bg-accent";
}

/** Lets the eye find refusals and losses in a long list. */
export function EventDot({ action }: { action: string }): ReactNode {
  return <span className={clsx("size-1.5 shrink-0 rounded-full", colourOf(action))} />;
}
