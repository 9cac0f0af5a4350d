import { z } from "zod";
import { showFormat } from "@/lib/notifications";
import { renderedMailSchema } from "@/lib/notifications/mail/templates/schema";
import { previewReminder, readReminders, sendTestReminder, updateReminders } from "@/lib/pki/inventory";
import {
  reminderChangesSchema,
  reminderDraftSchema,
  shownRemindersSchema,
  testReminderSchema,
} from "@/lib/pki/inventory/reminders/schema";
import { route } from "../route";

const withTemplate = { access: "pki:reminders", maxBodyBytes: 512 * 1024 } as const;

export const reminderRoutes = [
  route({
    method: "get",
    path: "/reminders",
    summary: "Read when, to whom and in which words expiry reminders go",
    access: "pki:reminders",
    answer: shownRemindersSchema,
    run: async ({ ctx }) => showFormat(await readReminders(ctx.db.read)),
  }),
  route({
    ...withTemplate,
    method: "patch",
    path: "/reminders",
    summary: "Change the expiry reminders",
    body: reminderChangesSchema,
    answer: shownRemindersSchema,
    run: async ({ ctx, body }) => showFormat(await updateReminders(ctx, body)),
  }),
  route({
    ...withTemplate,
    method: "post",
    path: "/reminders/preview",
    summary: "Render a reminder template with sample values",
    body: reminderDraftSchema,
    answer: renderedMailSchema,
    run: ({ ctx, body }) => previewReminder(ctx, body),
  }),
  route({
    ...withTemplate,
    method: "post",
    path: "/reminders/test",
    summary: "Send a reminder with sample values",
    body: testReminderSchema,
    answer: z.object({ state: z.enum(["queued", "waiting"]) }),
    run: ({ ctx, body }) => sendTestReminder(ctx, body),
  }),
] as const;
