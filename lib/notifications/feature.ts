import type { Feature } from "@/lib/core/feature-definition";
import { mailAlerts } from "./alerts";
import { events } from "./events";
import { mailConnectionsSection } from "./mail/connections/configuration-section";
import { deliverMail } from "./mail/outbox/deliver-mail";
import { purgeOldMails } from "./mail/outbox/purge-old-mails";
import { search } from "./search";

export const notifications: Feature = {
  tables: ["MailConnection", "Mail"],
  events,
  outbox: { mail: deliverMail },
  purgeExpired: purgeOldMails,
  alerts: mailAlerts,
  configuration: [mailConnectionsSection],
  search,
};
