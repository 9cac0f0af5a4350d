import { EventEmitter } from "node:events";
import type { Context } from "@/lib/core/context";
import { perPortal } from "@/lib/core/per-portal";

export const runnerSignal = perPortal(() => new EventEmitter<{ wake: [] }>());

/** Makes this node's runner poll at once. Other nodes find the change at their next poll. */
export function wakeRunner(ctx: Context): void {
  runnerSignal(ctx).emit("wake");
}
