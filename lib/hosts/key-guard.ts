import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireDeliberate } from "@/lib/core/permissions/guards";
import { EXPORT_KEYS, mayReadKeys } from "@/lib/keystores/exports/export-right";
import { type Route, scanHostKey } from "@/lib/ssh/connect";
import { typeOf } from "@/lib/ssh/host-keys";

// Whoever runs a command on a host, or points a host elsewhere, can read the keys that are deployed to it.

/** A deployed truststore holds no key, but its password can be guessed from it. */
export async function requireMayChange(db: Reader, ctx: Context, host: Rows.Host): Promise<void> {
  const where = { hostId: host.id, sealedPassword: { not: null } };
  if (host.holdsKeys || (await db.deployment.count({ where })) > 0) requireDeliberate(ctx, EXPORT_KEYS);
}

/** A machine keeps what was deployed to it, also once its host has another address or pin. */
export function guardedKeysOf({ holdsKeys, hostKey, formerHostKeys }: Rows.Host): string[] {
  return holdsKeys ? [...JSON.parse(formerHostKeys), ...(hostKey ? [hostKey] : [])] : [];
}

/**
 * It goes by the key that a machine shows, so another name or address for it changes nothing. A machine has keys of
 * several types, and a job can choose among them, so it is also asked for each type that such a host is pinned by.
 */
export async function requireNoKeysAt(db: Reader, route: Route, hostKey: string): Promise<void> {
  const hosts = await db.host.findMany({ where: { holdsKeys: true } });
  const samples = new Map(hosts.flatMap(guardedKeysOf).map((key) => [typeOf(key), key]));
  const shown = [hostKey];
  for (const [type, key] of samples)
    if (type !== typeOf(hostKey)) shown.push(await scanHostKey(route, [key]));
  const host = hosts.find((each) => guardedKeysOf(each).some((key) => shown.includes(key)));
  if (!host) return;
  throw new KeysteadError(
    "permission_denied",
    `Private keys are deployed to "${host.name}". To run there, the workflow, its job resources and files, and any variables of the order must come from people who had ${EXPORT_KEYS} then, and still have it.`,
  );
}

/**
 * Whether an order's variables, as the caller gives them, may reach a host with deployed keys. A variable can become
 * part of a command there, so that takes the fresh sign-in that releasing a key takes.
 */
export async function trustsVariables(db: Reader, ctx: Context): Promise<boolean> {
  if (!mayReadKeys(ctx)) return false;
  if ((await db.host.count({ where: { holdsKeys: true } })) > 0) requireDeliberate(ctx, EXPORT_KEYS);
  return true;
}
