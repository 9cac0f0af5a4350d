import type { WithChanges } from "@/lib/core/audit/field-changes";
import type { Rows } from "@/lib/core/database/database";
import { defineEvent, emitterOf } from "@/lib/core/events/emitter";
import type { BaselineFields, CheckResult, Report } from "./baselines/schema";
import type { Counts } from "./findings";

export interface RegistryDetails {
  registry: string;
  certificate: string;
  files: number;
}

export const events = {
  "baseline.check_failed": defineEvent<
    Counts & { result: CheckResult; host: string | undefined },
    { baseline: Rows.Baseline; report: Report }
  >(),
  "baseline.created": defineEvent<RegistryDetails>(),
  "baseline.deleted": defineEvent<{ result: string }>(),
  "baseline.registry_replaced": defineEvent<RegistryDetails>(),
  "baseline.updated": defineEvent<Partial<BaselineFields> & WithChanges>(),
};

export const emit = emitterOf(events);
