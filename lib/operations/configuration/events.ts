import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { ImportReport } from "./schema";

export const events = {
  "configuration.applied": defineEvent<{ changes: number }>(),
  "configuration.imported": defineEvent<{ kind: ImportReport["kind"]; changes: number }>(),
};

export const emit = emitterOf(events);
