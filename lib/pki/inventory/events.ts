import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { Reminders, TestReminder } from "./reminders/schema";
import type { ReminderValues } from "./reminders/template";

export const events = {
  "certificate.reminded": defineEvent<
    { sha256: string; days: number },
    { reminders: Reminders; values: ReminderValues }
  >(),
  "reminders.tested": defineEvent<{ to: string }, TestReminder>(),
  "reminders.updated": defineEvent<{ changed: string[] } & WithChanges>(),
  "server.examined": defineEvent(),
};

export const emit = emitterOf(events);
