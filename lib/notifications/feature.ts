import type { Feature } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { mailAlerts } from "./alerts";
import { mailSteps } from "./checklist";
import { events } from "./events";
import { mailConnectionsSection } from "./mail/connections/configuration-section";
import { connectionTestMail } from "./mail/connections/test-connection";
import { mailTemplatesSection } from "./mail/declared/configuration-section";
import { mailTemplates } from "./mail/declared/define-mail-template";
import { deliverMail } from "./mail/outbox/deliver-mail";
import { purgeOldMails } from "./mail/outbox/purge-old-mails";
import { search } from "./search";

export const notifications: Feature = {
  tables: ["MailConnection", "Mail"],
  events,
  outbox: { mail: deliverMail },
  purgeExpired: purgeOldMails,
  alerts: mailAlerts,
  checklist: mailSteps,
  configuration: [mailConnectionsSection, mailTemplatesSection],
  hooks: [fill(mailTemplates, [connectionTestMail])],
  search,
};
