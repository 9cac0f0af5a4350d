import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { SecretChanges } from "./store/schema";

export const events = {
  "secret.created": defineEvent<{ recipient: string }>(),
  "secret.deleted": defineEvent(),
  "secret.encrypted_again": defineEvent<{ recipient: string }>(),
  "secret.updated": defineEvent<SecretChanges & WithChanges>(),
};

export const emit = emitterOf(events);
