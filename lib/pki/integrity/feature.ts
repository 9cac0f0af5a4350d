import { MINUTE } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { connectionUsers, mailTemplates } from "@/lib/notifications";
import { integrityAlerts } from "./alerts";
import { listBaselineConnections } from "./baselines/find-baselines";
import { recordMissedReports } from "./baselines/record-reports";
import { events } from "./events";
import { failedCheckMail, notices } from "./notices";
import { search } from "./search";

export const integrity: Feature = {
  tables: ["Baseline", "BaselineRegistry", "BaselineReport"],
  events,
  notices,
  jobs: [every(MINUTE, "missed reports", recordMissedReports)],
  alerts: integrityAlerts,
  hooks: [fill(mailTemplates, [failedCheckMail]), fill(connectionUsers, listBaselineConnections)],
  search,
};
