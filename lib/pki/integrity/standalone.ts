// Code that needs no database, for the commands that run without a portal.

export { compare } from "./compare";
export {
  type Counts,
  countFindings,
  describeCounts,
  describeFinding,
  type Finding,
  MAX_REPORTED,
  MAX_REPORTED_TEXT_LENGTH,
  verdictOn,
} from "./findings";
export { type Exclusions, exclusionsOf } from "./scan/exclusions";
export { type HashThreads, startHashThreads } from "./scan/hash-threads";
export { rootOf, type Scan, scanFolder } from "./scan/scan-folder";
export { createSigningKey } from "./signing-certificate";
