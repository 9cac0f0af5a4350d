import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireDeliberate } from "@/lib/core/permissions/guards";
import { holds } from "@/lib/core/permissions/rules";

// Whoever runs a command on a host, or points a host elsewhere, can read the keys that are deployed to it.

export const EXPORT_KEYS = "pki:keystores:export";

export function mayReadKeys({ actor }: Context): boolean {
  return holds(actor.rules, EXPORT_KEYS) && (actor.token?.scopes.includes(EXPORT_KEYS) ?? true);
}

export function requireMayChange(ctx: Context, host: Rows.Host): void {
  if (host.holdsKeys) requireDeliberate(ctx, EXPORT_KEYS);
}

/** It goes by the key that a machine shows, so another name or address for it changes nothing. */
export async function requireNoKeysAt(db: Reader, hostKey: string): Promise<void> {
  const host = await db.host.findFirst({ where: { hostKey, holdsKeys: true } });
  if (!host) return;
  throw new KeysteadError(
    "permission_denied",
    `Private keys are deployed to "${host.name}". To run there, the workflow, its job resources and files, and any variables of the order must come from people who have ${EXPORT_KEYS}.`,
  );
}
