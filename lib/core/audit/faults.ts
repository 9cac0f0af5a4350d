import type { AuditFault } from "./schema";

const MAX_FAULTS = 100;

export interface Faults {
  /** Damage up to this event is already known, and is not reported. */
  after: number | undefined;
  found: Omit<AuditFault, "message">[];
}

/** Adjacent faults of one kind become one range. */
export function noteFault({ after, found }: Faults, kind: AuditFault["kind"], from: number, to = from): void {
  if (after !== undefined && to <= after) return;
  const previous = found.at(-1);
  if (previous?.kind === kind && previous.to + 1 === from) previous.to = to;
  else if (found.length < MAX_FAULTS) found.push({ kind, from, to });
}

function word({ kind, from, to }: Faults["found"][number]): string {
  const events = from === to ? `Event ${from} was` : `Events ${from} to ${to} were`;
  return {
    altered: `${events} edited, or not written by Keystead.`,
    removed: `${events} removed.`,
    unchecked: `${events} not checked, since the one before is gone.`,
    unsigned: `${events} not signed, or the log's key is gone.`,
    restarted: `The chain begins anew at event ${from}: its end had been removed, perhaps with other events.`,
    "cut-off": `The record of the log's end is gone or wrong: events from ${from} on may have been removed.`,
    rewritten: `Event ${from} is not as the checkpoint has it: the log was rolled back or rewritten since.`,
  }[kind];
}

export function wordFaults({ found }: Faults): AuditFault[] {
  return found.map((fault) => ({ ...fault, message: word(fault) }));
}
