// Pure code that the pages use too.

export { defaultReminderTemplate, reminderVariables } from "./reminders/template";
