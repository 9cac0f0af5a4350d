import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, type Changes, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { invalidFields } from "@/lib/core/parse-input";
import { holds } from "@/lib/core/permissions/permission-set";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import {
  checkTemplate,
  findSendingConnection,
  readLetterhead,
  renderMail,
  withFormat,
} from "@/lib/notifications";
import type { TemplateSummary } from "@/lib/notifications/mail/declared/schema";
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
  // What 0.1.0 stored has no format.
  return json ? remindersSchema.parse({ ...defaults, format: "html", ...JSON.parse(json) }) : defaults;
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
  const reminders = withSortedDays(applyChanges(before, withFormat(changes, [before, defaults])));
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

export async function previewReminder(ctx: Context, given: ReminderDraft): Promise<RenderedMail> {
  const draft = withFormat(given, [defaults]);
  requireSound(ctx, draft);
  return renderMail(draft, draft.contentType, sampleValues(ctx), await readLetterhead(ctx.db.read, ctx));
}

export function sendTestReminder(
  ctx: Context,
  given: TestReminder,
): Promise<{ state: "queued" | "waiting" }> {
  const mail = withFormat(given, [defaults]);
  requireSound(ctx, mail);
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "reminders.tested", null, { to: mail.to }, mail);
    return { state: (await findSendingConnection(tx, mail.connection)) ? "queued" : "waiting" };
  });
}

export async function listReminderTemplate(ctx: Context): Promise<TemplateSummary[]> {
  if (!holds(ctx.actor.rules, "pki:reminders")) return [];
  const { subject, body, format, enabled } = await readReminders(ctx.db.read);
  return [
    {
      key: null,
      group: "Machines",
      label: "Expiry reminder",
      description: "Goes out before a certificate in any store expires.",
      href: "/reminders?tab=mail",
      enabled,
      edited: subject !== defaults.subject || body !== defaults.body,
      format,
    },
  ];
}
