import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { Plan } from "./schema";

export const events = {
  "bundle.created": defineEvent<Plan>(),
  "bundle.deleted": defineEvent(),
  "bundle.released": defineEvent<{ host: string }>(),
  "bundle.updated": defineEvent<Plan & { changedPasswords: string[] } & WithChanges>(),
};

export const emit = emitterOf(events);
