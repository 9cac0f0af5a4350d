import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

type Contact = string[] | null | undefined;

export const events = {
  "acme.account_created": defineEvent<{ id: string; contact: Contact; binding: string | undefined }>(),
  "acme.account_revoked": defineEvent<{ id: string }>(),
  "acme.account_updated": defineEvent<{ id: string; contact: Contact; status: "deactivated" | undefined }>(),
  "acme.binding_created": defineEvent<{ id: string; label: string }>(),
  "acme.binding_deleted": defineEvent<{ id: string }>(),
  "acme.key_changed": defineEvent<{ id: string }>(),
};

export const emit = emitterOf(events);
