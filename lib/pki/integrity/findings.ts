// What a check finds.

export const findingKinds = ["created", "altered", "deleted", "unreadable"] as const;
type FindingKind = (typeof findingKinds)[number];

export interface Finding {
  kind: FindingKind;
  /** Escaped, as in the registry. */
  path: string;
  /** Why it is unreadable. */
  reason?: string;
}

export type Counts = Record<FindingKind, number>;

/** A report to the portal counts every finding, and lists this many. */
export const MAX_REPORTED = 1000;
export const MAX_REPORTED_TEXT_LENGTH = 1000;

export function countFindings(findings: Finding[]): Counts {
  const counts = { created: 0, altered: 0, deleted: 0, unreadable: 0 };
  for (const { kind } of findings) counts[kind]++;
  return counts;
}

/** An unreadable file never passes. */
export function verdictOn(counts: Counts): "changed" | "incomplete" | "unchanged" {
  if (counts.created + counts.altered + counts.deleted > 0) return "changed";
  return counts.unreadable > 0 ? "incomplete" : "unchanged";
}

/** "2 altered, 1 deleted" */
export function describeCounts(counts: Counts): string {
  const found = findingKinds.filter((kind) => counts[kind] > 0);
  return found.map((kind) => `${counts[kind].toLocaleString("en")} ${kind}`).join(", ");
}

export function describeFinding({ kind, path, reason }: Finding): string {
  return `${kind} ${path}${reason ? ` (${reason})` : ""}`;
}
