import type { Context } from "../context";
import type { Rows } from "../database/database";

/**
 * A checkpoint that is stored elsewhere proves its event and all before it, even against a holder of the master key.
 */
export function checkpointOf({ id, mac }: Pick<Rows.AuditEvent, "id" | "mac">): string {
  return `${id}:${mac ?? ""}`;
}

/** The process's log usually lies beyond the reach of whoever can change the database. */
export async function logCheckpoint(ctx: Context): Promise<void> {
  const newest = await ctx.db.read.auditEvent.findFirst({ orderBy: { id: "desc" } });
  if (newest) ctx.log.info({ checkpoint: checkpointOf(newest) }, "audit checkpoint");
}
