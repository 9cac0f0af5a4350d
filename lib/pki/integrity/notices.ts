import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { Notice } from "@/lib/notifications";
import { announce, defineMailTemplate, fillTemplate } from "@/lib/notifications";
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

export const failedCheckMail = defineMailTemplate({
  key: "integrity-check-failed",
  group: "Machines",
  label: "Failed integrity check",
  description: "Goes out when a baseline's files have changed, or its check fails or is missing.",
  variables: {
    BASELINE_NAME: { description: "The name of the baseline", sample: "web-config" },
    RESULT: { description: "The result in a few words", sample: headlines.changed },
    EXPLANATION: { description: "The result as a sentence", sample: "1 file was altered." },
    FINDINGS: { description: "The first ten files, one on each line", sample: "altered nginx.conf" },
    REPORTED_BY: { description: "Names the host, if it is known", sample: "Reported by web-1." },
    REPORT_LINK: { description: "Opens the report, after sign-in", sample: "/baselines", required: true },
  },
  subject: `Baseline \${BASELINE_NAME}: \${RESULT}`,
  body: `# \${BASELINE_NAME}: \${RESULT}

\${EXPLANATION}

\`\${FINDINGS}\`

\${REPORTED_BY}

[Open the report](\${REPORT_LINK})

The next mail comes when the result changes.
`,
});

function failedCheckNotice(ctx: Context, baseline: Rows.Baseline, report: Report): Notice {
  const findings = report.findings.slice(0, MAX_FINDINGS_PER_MAIL).map(describeFinding);
  if (report.findings.length > MAX_FINDINGS_PER_MAIL) findings.push("…");
  return {
    purpose: "integrity",
    to: { typed: baseline.notify, otherwise: "pki:integrity:manage" },
    options: { connection: baseline.connection, priority: "high" },
    content: fillTemplate(failedCheckMail, {
      BASELINE_NAME: baseline.name,
      RESULT: headlines[report.result],
      EXPLANATION: explainReport(report),
      FINDINGS: findings.join("\n"),
      REPORTED_BY: report.host ? `Reported by ${report.host}.` : "",
      REPORT_LINK: `${ctx.config.url}/baselines/${encodeURIComponent(baseline.name)}?open=${report.id}`,
    }),
  };
}

export const notices = announce<typeof events>({
  "baseline.check_failed": (_db, ctx, { facts }) => [failedCheckNotice(ctx, facts.baseline, facts.report)],
});
