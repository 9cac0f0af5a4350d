import type { States } from "@/lib/formats/integrity/registry";
import type { Finding } from "./findings";
import type { Exclusions } from "./scan/exclusions";
import type { Scan } from "./scan/scan-folder";

/** Of a file in a folder that cannot be listed, nobody knows whether it was deleted. */
function isHidden(path: string, unreadable: Scan["unreadable"]): boolean {
  for (let end = path.indexOf("/"); end >= 0; end = path.indexOf("/", end + 1))
    if (unreadable.has(path.slice(0, end + 1))) return true;
  return unreadable.has(path) || unreadable.has("./");
}

/** In the order of their paths. */
export function compare(recorded: States, { states, unreadable }: Scan, isLeftOut: Exclusions): Finding[] {
  const findings: Finding[] = [];
  for (const [path, state] of states) {
    const before = recorded.get(path);
    if (before !== state) findings.push({ kind: before === undefined ? "created" : "altered", path });
  }
  for (const path of recorded.keys())
    if (!states.has(path) && !isLeftOut(path) && !isHidden(path, unreadable))
      findings.push({ kind: "deleted", path });
  for (const [path, reason] of unreadable) findings.push({ kind: "unreadable", path, reason });
  return findings.sort((a, b) => (a.path < b.path ? -1 : 1));
}
