import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Route } from "@/lib/automation/ssh";
import { scanHostKey, typeOf } from "@/lib/automation/ssh";
import { MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { perPortal } from "@/lib/core/per-portal";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { EXPORT_KEYS, mayReadKeys } from "@/lib/pki/keystores";
import { routeTo } from "./find-hosts";
import { passwordsOnHost } from "./host-users";

// Whoever runs a command on a host, or points a host elsewhere, can read the keys that are deployed to it.

/** A deployed truststore holds no key, but its password can be guessed from it. */
export async function requireMayChange(db: Reader, ctx: Context, host: Rows.Host): Promise<void> {
  if (host.holdsKeys || (await answerTo(ctx, passwordsOnHost)(db, host.id))) requireStepUp(ctx, EXPORT_KEYS);
}

export async function markHoldingKeys(tx: Transaction, { id }: Rows.Host): Promise<void> {
  await tx.host.update({ where: { id }, data: { holdsKeys: true } });
}

/** A machine keeps what was deployed to it, also once its host has another address or pin. */
export function guardedKeysOf({ holdsKeys, hostKey, formerHostKeys }: Rows.Host): string[] {
  return holdsKeys ? [...JSON.parse(formerHostKeys), ...(hostKey ? [hostKey] : [])] : [];
}

/** What a host's own address has shown for a type of key. Only the pinned one is stored. */
const otherKeysOf = perPortal(() => new LRUCache<string, string>({ max: 4096, ttl: 10 * MINUTE }));

/** Undefined for a host that cannot be reached. */
async function keyLike(ctx: Context, host: Rows.Host, sample: string): Promise<string | undefined> {
  if (!host.hostKey || typeOf(host.hostKey) === typeOf(sample)) return host.hostKey ?? undefined;
  const place = [host.connection, host.hostKey, typeOf(sample)].join(" ");
  const key =
    otherKeysOf(ctx).get(place) ?? (await scanHostKey(routeTo(ctx, host), [sample]).catch(() => undefined));
  if (!otherKeysOf(ctx).has(place)) otherKeysOf(ctx).set(place, key);
  return key;
}

/**
 * Refuses a job on a machine that holds deployed keys. Machines are recognised by host key, so another name or address
 * does not help. A machine has host keys of several types, and a job can choose one. So each guarded host is asked, at
 * its own address, for the type that the job saw. For machines that a host was pinned to earlier, the job's machine is
 * asked for the types of those pins.
 */
export async function requireNoKeysAt(ctx: Context, route: Route, hostKey: string): Promise<void> {
  const hosts = await ctx.db.read.host.findMany({ where: { holdsKeys: true } });
  const samples = new Map(hosts.flatMap(guardedKeysOf).map((key) => [typeOf(key), key]));
  const shown = [hostKey];
  for (const [type, key] of samples)
    if (type !== typeOf(hostKey)) shown.push(await scanHostKey(route, [key]));
  const alike = await pLimit(8).map(hosts, (each) => keyLike(ctx, each, hostKey));
  const host = hosts.find(
    (each, index) => alike[index] === hostKey || guardedKeysOf(each).some((key) => shown.includes(key)),
  );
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
  if ((await db.host.count({ where: { holdsKeys: true } })) > 0) requireStepUp(ctx, EXPORT_KEYS);
  return true;
}
