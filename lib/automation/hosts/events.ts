import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { Connection } from "./schema";

export const events = {
  "host.created": defineEvent<Connection>(),
  "host.deleted": defineEvent(),
  "host.key_pinned": defineEvent<{ fingerprint: string; replaces: string | null }>(),
  "host.tested": defineEvent<{ endpoint: string }>(),
  "host.updated": defineEvent<Connection & { changed: string[] } & WithChanges>(),
};

export const emit = emitterOf(events);
