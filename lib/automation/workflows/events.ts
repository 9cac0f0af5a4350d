import type { WithChanges } from "@/lib/core/audit/field-changes";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { Triggers } from "./store/schema";

export const events = {
  "job-file.created": defineEvent<{ purpose: string }>(),
  "job-file.deleted": defineEvent(),
  "job-file.replaced": defineEvent<{ purpose: string }>(),

  "job-resource.created": defineEvent(),
  "job-resource.deleted": defineEvent(),
  "job-resource.read": defineEvent<{ version: number }>(),
  "job-resource.updated": defineEvent<{ version: number }>(),

  "workflow.created": defineEvent(),
  "workflow.deleted": defineEvent(),
  "workflow.read": defineEvent<{ version: number }>(),
  "workflow.triggers_changed": defineEvent<
    Omit<Triggers, "variables"> & { variables: string[] } & WithChanges
  >(),
  "workflow.updated": defineEvent<{ version: number }>(),
};

export const emit = emitterOf(events);
