import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { mailOptionsSchema, templateSchema } from "@/lib/notifications/mail/templates/schema";
import { addressListSchema, addressSchema } from "@/lib/notifications/shared";

const distance = "Enter whole numbers of days, from 0 to 730.";

export const remindersSchema = z.object({
  ...templateSchema.shape,
  ...mailOptionsSchema.shape,
  days: z
    .array(z.number(distance).int(distance).min(0, distance).max(730, distance))
    .min(1, distance)
    .max(20)
    .describe("Days before a certificate ends; 0 is when it has"),
  to: addressListSchema.describe("If empty, every account that may manage keystores"),
});
export type Reminders = z.output<typeof remindersSchema>;

export const reminderChangesSchema = changesSchema(remindersSchema);

/** The template as it stands in the editor, saved or not. */
export const reminderDraftSchema = remindersSchema.pick({ subject: true, body: true, contentType: true });
export type ReminderDraft = z.output<typeof reminderDraftSchema>;

export const testReminderSchema = z.object({
  ...reminderDraftSchema.shape,
  ...mailOptionsSchema.shape,
  to: addressSchema,
});
export type TestReminder = z.output<typeof testReminderSchema>;
