import { valuesSection } from "@/lib/core/configuration/values-section";
import { changeReminders, readReminders, withSortedDays } from "./reminder-settings";
import { reminderChangesSchema } from "./schema";

export const remindersSection = valuesSection({
  key: "reminders",
  position: 60,
  name: "reminder",
  permission: "pki:reminders",
  schema: reminderChangesSchema,
  read: readReminders,
  tidy: withSortedDays,
  change: changeReminders,
});
