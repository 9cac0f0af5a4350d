import type { Context } from "../context";
import type { Transaction } from "../database/database";
import { searchText } from "../text";

/** `area.what_happened`, such as `registration.approved`. */
export type AuditAction = `${string}.${string}`;

/** Records a change in the change's own transaction. `details` must hold no secret. */
export async function audit(
  tx: Transaction,
  ctx: Context,
  action: AuditAction,
  target: string | null,
  details: object = {},
): Promise<void> {
  const { source, name, address, token } = ctx.actor;
  const json = JSON.stringify({ ...details, apiToken: token?.name });
  // Hand-written, since every login runs it.
  await tx.execute`
    INSERT INTO "AuditEvent" ("at", "source", "actor", "address", "action", "target", "details", "search")
    VALUES (${ctx.clock.now()}, ${source}, ${name}, ${address}, ${action}, ${target}, ${json},
            ${searchText(name, address, action, target, json)})`;
}
