import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { Notice } from "@/lib/notifications";
import { announce } from "@/lib/notifications";
import { explainReport } from "./baselines/explain-report";
import type { CheckResult, Report } from "./baselines/schema";
import type { events } from "./events";
import { describeFinding } from "./findings";

const MAX_FINDINGS_PER_MAIL = 10;

const headlines: Record<CheckResult, string> = {
  unchanged: "nothing changed",
  changed: "files changed",
  incomplete: "files are unreadable",
  failed: "the check failed",
  "other-registry": "checked with another registry",
  missed: "a report is missing",
};

function failedCheckNotice(ctx: Context, baseline: Rows.Baseline, report: Report): Notice {
  const heading = `${baseline.name}: ${headlines[report.result]}`;
  const codeLines = report.findings.slice(0, MAX_FINDINGS_PER_MAIL).map(describeFinding);
  if (report.findings.length > MAX_FINDINGS_PER_MAIL) codeLines.push("…");
  const link = `${ctx.config.url}/baselines/${encodeURIComponent(baseline.name)}?open=${report.id}`;
  return {
    purpose: "integrity",
    to: { typed: baseline.notify, otherwise: "pki:integrity:manage" },
    options: { connection: baseline.connection, priority: "high" },
    content: {
      subject: `Baseline ${heading}`,
      heading,
      paragraphs: [
        [explainReport(report)],
        ...(codeLines.length > 0 ? [[{ codeLines }]] : []),
        ...(report.host ? [[`Reported by ${report.host}.`]] : []),
      ],
      button: { label: "Open the report", link },
      footnote: "The next mail comes when the result is another one.",
    },
  };
}

export const notices = announce<typeof events>({
  "baseline.check_failed": (_db, ctx, { facts }) => [failedCheckNotice(ctx, facts.baseline, facts.report)],
});
