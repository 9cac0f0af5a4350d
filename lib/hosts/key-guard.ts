import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireDeliberate } from "@/lib/core/permissions/guards";
import { holds } from "@/lib/core/permissions/rules";
import { type Route, scanHostKey } from "@/lib/ssh/connect";
import { typeOf } from "@/lib/ssh/host-keys";

// Whoever runs a command on a host, or points a host elsewhere, can read the keys that are deployed to it.

export const EXPORT_KEYS = "pki:keystores:export";

export function mayReadKeys({ actor }: Context): boolean {
  return holds(actor.rules, EXPORT_KEYS) && (actor.token?.scopes.includes(EXPORT_KEYS) ?? true);
}

export function requireMayChange(ctx: Context, host: Rows.Host): void {
  if (host.holdsKeys) requireDeliberate(ctx, EXPORT_KEYS);
}

/**
 * It goes by the key that a machine shows, so another name or address for it changes nothing. A machine has keys of
 * several types, and a job can choose among them, so it is also asked for each type that such a host is pinned by.
 */
export async function requireNoKeysAt(db: Reader, route: Route, hostKey: string): Promise<void> {
  const hosts = await db.host.findMany({ where: { holdsKeys: true }, select: { name: true, hostKey: true } });
  const samples = new Map(hosts.flatMap(({ hostKey: key }) => (key ? [[typeOf(key), key]] : [])));
  const shown = [hostKey];
  for (const [type, key] of samples)
    if (type !== typeOf(hostKey)) shown.push(await scanHostKey(route, [key]));
  const host = hosts.find((each) => shown.includes(each.hostKey ?? ""));
  if (!host) return;
  throw new KeysteadError(
    "permission_denied",
    `Private keys are deployed to "${host.name}". To run there, the workflow, its job resources and files, and any variables of the order must come from people who have ${EXPORT_KEYS}.`,
  );
}
