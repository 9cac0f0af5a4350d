import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { whomToTell } from "@/lib/identity/accounts/account-permissions";
import { queueMail } from "@/lib/notifications/mail/outbox/queue-mail";
import { inHouseStyle } from "@/lib/notifications/mail/templates/house-style";
import { defaultMailOptions } from "@/lib/notifications/mail/templates/schema";
import { reference } from "@/lib/notifications/mail/templates/variables";
import { explainReport } from "./baselines/explain-report";
import type { CheckResult, Report } from "./baselines/schema";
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

/** What a host sent goes in as values, never into the template, so that it stays text. */
export async function queueAlert(
  tx: Transaction,
  ctx: Context,
  baseline: Rows.Baseline,
  report: Report,
): Promise<void> {
  const findings = report.findings
    .slice(0, MAX_FINDINGS_PER_MAIL)
    .map((finding, index) => [`FINDING_${index}`, describeFinding(finding)] as const);
  const list = findings.map(([name]) => `<code>${reference(name)}</code>`).join("<br>");
  const heading = `${reference("BASELINE")}: ${headlines[report.result]}`;
  const body = inHouseStyle({
    heading,
    paragraphs: [
      reference("EXPLANATION"),
      list && report.findings.length > MAX_FINDINGS_PER_MAIL ? `${list}<br>…` : list,
      report.host ? `Reported by ${reference("HOST")}.` : "",
    ].filter(Boolean),
    button: { label: "Open the report", link: reference("LINK") },
    footnote: "The next mail comes when the result is another one.",
  });
  await queueMail(tx, ctx, {
    purpose: "integrity",
    options: { ...defaultMailOptions, connection: baseline.connection, priority: "high" },
    template: { subject: `Baseline ${heading}`, body, cc: "", bcc: "" },
    to: await whomToTell(tx, baseline.notify, "pki:integrity:manage"),
    values: {
      BASELINE: baseline.name,
      EXPLANATION: explainReport(report),
      HOST: report.host ?? "",
      LINK: `${ctx.config.url}/baselines/${encodeURIComponent(baseline.name)}?open=${report.id}`,
      ...Object.fromEntries(findings),
    },
  });
}
