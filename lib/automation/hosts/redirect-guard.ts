import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { holdsByName } from "@/lib/core/permissions/guards";

// A job sends its passwords and scripts to the host that it names. Whoever points that name at another machine could
// read them. So either they may read workflows anyway, or the workflow must be saved again before it runs there.

/** The `redirectedAt` of a host that the caller gives another name, user or pin. */
export function redirectionBy(ctx: Context, host: Rows.Host): Date | null {
  return holdsByName(ctx, "automation:workflows:manage") ? host.redirectedAt : ctx.clock.now();
}

export async function isAnyRedirectedSince(db: Reader, savedAt: Date): Promise<boolean> {
  return (await db.host.count({ where: { redirectedAt: { gt: savedAt } } })) > 0;
}

export function requireNotRedirected(host: Rows.Host, savedAt: Date): Rows.Host {
  if (!host.redirectedAt || host.redirectedAt <= savedAt) return host;
  throw new KeysteadError(
    "permission_denied",
    `The host "${host.name}" got its name, user or pinned key after this workflow was saved, from someone who may not read workflows. Check the host, and save the workflow again.`,
  );
}
