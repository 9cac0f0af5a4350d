import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

interface Saved {
  host: string;
  keystore: string;
  keys: string[];
  path: string;
  replaceKey: boolean;
}

export const events = {
  "deployment.checked": defineEvent<{ check: string }>(),
  "deployment.created": defineEvent<Saved>(),
  "deployment.deleted": defineEvent(),
  "deployment.released": defineEvent<{ host: string; keystore: string; version: number; keys: string[] }>(),
  "deployment.updated": defineEvent<Saved & WithChanges>(),
};

export const emit = emitterOf(events);
