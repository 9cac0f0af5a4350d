import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import {
  mailOptionsSchema,
  shownFormat,
  templateSchema,
  textDraftSchema,
} from "@/lib/notifications/mail/templates/schema";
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

export const shownRemindersSchema = remindersSchema.omit({ format: true }).extend(shownFormat);
export type ShownReminders = z.output<typeof shownRemindersSchema>;

export const reminderChangesSchema = changesSchema(remindersSchema.extend(shownFormat));

export const reminderDraftSchema = textDraftSchema.clone();
export type ReminderDraft = z.output<typeof reminderDraftSchema>;

export const testReminderSchema = z.object({
  ...reminderDraftSchema.shape,
  ...mailOptionsSchema.shape,
  to: addressSchema,
});
export type TestReminder = z.output<typeof testReminderSchema>;
