import { EventEmitter } from "node:events";
import type { Context } from "@/lib/core/context";
import { perPortal } from "@/lib/core/per-portal";

export const runnerSignal = perPortal(() => new EventEmitter<{ ring: [] }>());

/** Spares this node's runner the wait for its next look. Other nodes find the change by themselves. */
export function wakeRunner(ctx: Context): void {
  runnerSignal(ctx).emit("ring");
}
