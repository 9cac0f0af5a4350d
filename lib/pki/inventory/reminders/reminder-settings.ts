import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, type Changes, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { invalidFields } from "@/lib/core/parse-input";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import { checkTemplate, findSendingConnection, readLetterhead, renderMail } from "@/lib/notifications";
import { defaultMailOptions, type RenderedMail } from "@/lib/notifications/mail/templates/schema";
import { emit } from "../events";
import { type ReminderDraft, type Reminders, remindersSchema, type TestReminder } from "./schema";
import { defaultReminderTemplate, reminderVariables } from "./template";
import { sampleValues } from "./values";

const REMINDERS_KEY = "expiryReminders";

const defaults: Reminders = {
  enabled: true,
  days: [30, 14, 7, 1],
  to: "",
  cc: "",
  bcc: "",
  ...defaultReminderTemplate,
  ...defaultMailOptions,
};

export async function readReminders(db: Reader): Promise<Reminders> {
  const json = await readStoredValue(db, REMINDERS_KEY);
  return json ? remindersSchema.parse({ ...defaults, ...JSON.parse(json) }) : defaults;
}

function requireSound(ctx: Context, draft: ReminderDraft): void {
  const faults = checkTemplate(draft, draft.contentType, reminderVariables, sampleValues(ctx));
  if (faults.length > 0) throw invalidFields(faults);
}

export function withSortedDays(reminders: Reminders): Reminders {
  return { ...reminders, days: [...new Set(reminders.days)].sort((a, b) => b - a) };
}

export async function changeReminders(
  tx: Transaction,
  ctx: Context,
  changes: Changes<Reminders>,
): Promise<Reminders> {
  const before = await readReminders(tx);
  const reminders = withSortedDays(applyChanges(before, changes));
  requireSound(ctx, reminders);
  const changed = changedPaths(before, reminders);
  if (changed.length === 0) return reminders;
  await storeValue(tx, REMINDERS_KEY, JSON.stringify(reminders));
  await emit(tx, ctx, "reminders.updated", null, { changed, changes: fieldChanges(before, reminders) });
  return reminders;
}

export function updateReminders(ctx: Context, changes: Changes<Reminders>): Promise<Reminders> {
  return ctx.db.write((tx) => changeReminders(tx, ctx, changes));
}

export async function previewReminder(ctx: Context, draft: ReminderDraft): Promise<RenderedMail> {
  requireSound(ctx, draft);
  return renderMail(draft, draft.contentType, sampleValues(ctx), await readLetterhead(ctx.db.read, ctx));
}

export function sendTestReminder(ctx: Context, mail: TestReminder): Promise<{ state: "queued" | "waiting" }> {
  requireSound(ctx, mail);
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "reminders.tested", null, { to: mail.to }, mail);
    return { state: (await findSendingConnection(tx, mail.connection)) ? "queued" : "waiting" };
  });
}
