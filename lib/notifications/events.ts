import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

export const events = {
  "mail-connection.created": defineEvent<{ host: string; port: number }>(),
  "mail-connection.updated": defineEvent<{ changed: string[]; host: string; port: number } & WithChanges>(),
  "mail-connection.deleted": defineEvent<{ newDefault: string | undefined }>(),
  "mail-template.updated": defineEvent<WithChanges>(),
  "mail-template.tested": defineEvent<{ to: string }>(),
  "mail.retried": defineEvent<{ recipients: string[] }>(),
  "mail.deleted": defineEvent<{ recipients: string[] }>(),
};

export const emit = emitterOf(events);
