// Pure code that the pages use too.

export { explainReport } from "./baselines/explain-report";
export { describeCounts, describeFinding, findingKinds } from "./findings";
