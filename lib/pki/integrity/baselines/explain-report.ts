import { describeCounts } from "../findings";
import type { ReportSummary } from "./schema";

/** One sentence, for the page and the mail alike. */
export function explainReport(report: ReportSummary): string {
  switch (report.result) {
    case "unchanged":
      return "Every file is as the registry records it.";
    case "changed":
      return `Files differ from the registry: ${describeCounts(report)}.`;
    case "incomplete":
      return `The check could not read everything: ${describeCounts(report)}.`;
    case "failed":
      return `The check stopped. ${report.failure}`;
    case "other-registry":
      return "The host checked against another registry than the baseline's, so its result proves nothing.";
    case "missed":
      return "No report came in time. The check may no longer run, or not reach the portal.";
  }
}
