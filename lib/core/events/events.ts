import type { WithChanges } from "../audit/field-changes";
import type { Changes } from "../changes";
import type { Settings } from "../settings/schema";
import { defineEvent, emitterOf } from "./emitter";

export const events = {
  "settings.updated": defineEvent<Changes<Settings> & WithChanges>(),
  "checklist.hidden": defineEvent(),
  "checklist.shown": defineEvent(),
  "branding.updated": defineEvent<WithChanges>(),
  "master_key.changed": defineEvent<{ from: string }>(),
  "master_key.rotated": defineEvent<{ broken: number }>(),
};

export const emit = emitterOf(events);
