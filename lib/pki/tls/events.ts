import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

export const events = {
  "server.checked": defineEvent<{ client: { keystore: string; alias: string } | undefined; path: string }>(),
};

export const emit = emitterOf(events);
