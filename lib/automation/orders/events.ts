import type { Rows } from "@/lib/core/database/database";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";

export const events = {
  "order.cancelled": defineEvent<{ id: string; force: boolean }>(),
  "order.failed": defineEvent<{ id: string }, Rows.Order>(),
  "order.finished": defineEvent<{ id: string }>(),
  "order.resumed": defineEvent<{ id: string; position: string | undefined; variables: string[] }>(),
  "order.started": defineEvent<{ id: string; trigger: string; variables: string[] }>(),
};

export const emit = emitterOf(events);
