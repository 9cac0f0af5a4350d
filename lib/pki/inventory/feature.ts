import { MINUTE } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { connectionUsers, ownTemplates } from "@/lib/notifications";
import { inventoryAlerts } from "./alerts";
import { events } from "./events";
import { remindersSection } from "./reminders/configuration-section";
import { notices } from "./reminders/notices";
import { listReminderTemplate, readReminders } from "./reminders/reminder-settings";
import { sendReminders } from "./reminders/send-reminders";
import { search } from "./search";

export const inventory: Feature = {
  tables: ["Certificate"],
  events,
  notices,
  jobs: [every(MINUTE, "expiry reminders", sendReminders)],
  alerts: inventoryAlerts,
  configuration: [remindersSection],
  hooks: [
    fill(ownTemplates, listReminderTemplate),
    fill(connectionUsers, async (db) => [
      { who: "The expiry reminder", connection: (await readReminders(db)).connection },
    ]),
  ],
  search,
};
