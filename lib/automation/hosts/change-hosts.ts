import {
  fingerprintOf,
  generateLoginKey,
  publicLineOf,
  readLoginKey,
  scanHostKey,
  written,
} from "@/lib/automation/ssh";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { refuseIfInUse } from "@/lib/core/dependents";
import { fieldError, KeysteadError, messageOf } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { answerTo } from "@/lib/core/hooks";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { asciiHost } from "@/lib/pki/inventory";
import { emit } from "./events";
import {
  connectionOf,
  type HostSecrets,
  placeOfSecrets,
  requireHost,
  routeTo,
  secretsOf,
  toHostView,
} from "./find-hosts";
import { hostDependents, hostPinned } from "./host-users";
import { guardedKeysOf, requireMayChange } from "./key-guard";
import { redirectionBy } from "./redirect-guard";
import type { Connection, HostChanges, HostView, NewHost } from "./schema";

function publicKeyOf(privateKey: string, passphrase: string | undefined): string {
  try {
    return publicLineOf(readLoginKey(privateKey, passphrase));
  } catch (error) {
    throw fieldError("privateKey", messageOf(error));
  }
}

function endpointOf({ address, port }: Connection): string {
  return written({ host: asciiHost("address", address), port }).toLowerCase();
}

type Stored = Pick<Rows.Host, "id" | "name" | "hostKey" | "publicKey" | "holdsKeys"> &
  Partial<Pick<Rows.Host, "formerHostKeys" | "redirectedAt">>;

function withPin(host: Rows.Host, hostKey: string | null): Rows.Host {
  const former = guardedKeysOf(host).filter((key) => key !== hostKey);
  return { ...host, hostKey, formerHostKeys: JSON.stringify(former) };
}

async function save(
  tx: Transaction,
  ctx: Context,
  stored: Stored,
  given: Connection,
  secrets: HostSecrets,
): Promise<HostView> {
  const { id, name, hostKey, publicKey, holdsKeys, formerHostKeys, redirectedAt } = stored;
  await requireFreeName(tx.host, "a host", name, id);
  const connection = { ...given, address: asciiHost("address", given.address) };
  const data = {
    name,
    hostKey,
    publicKey,
    holdsKeys,
    formerHostKeys,
    redirectedAt,
    nameKey: nameKey(name),
    connection: JSON.stringify(connection),
    endpoint: endpointOf(connection),
    sealedSecrets: ctx.sealer.seal(placeOfSecrets(id), JSON.stringify(secrets)),
    search: searchText(name, given.address, given.user),
  };
  return toHostView(ctx, await tx.host.upsert({ where: { id }, create: { id, ...data }, update: data }));
}

export function createHost(ctx: Context, input: NewHost): Promise<HostView> {
  const { name, password, proxyPassword, privateKey: given, passphrase, ...connection } = input;
  const privateKey = given || generateLoginKey();
  const stored = {
    id: newId(),
    name,
    hostKey: null,
    publicKey: publicKeyOf(privateKey, passphrase),
    holdsKeys: false,
  };
  return ctx.db.write(async (tx) => {
    await emit(tx, ctx, "host.created", name, connection);
    return save(tx, ctx, stored, connection, { privateKey, passphrase, password, proxyPassword });
  });
}

export function updateHost(ctx: Context, name: string, input: HostChanges): Promise<HostView> {
  const { name: newName, password, proxyPassword, privateKey, passphrase, ...changes } = input;
  const publicKey = privateKey && publicKeyOf(privateKey, passphrase);
  return ctx.db.write(async (tx) => {
    const host = await requireHost(tx, name);
    await requireMayChange(tx, ctx, host);
    const [before, old] = [connectionOf(host), secretsOf(ctx, host)];
    const connection = applyChanges(before, changes);
    const stays = endpointOf(connection) === host.endpoint;
    const isSameProxy = connection.proxy === before.proxy;
    // A stored password is only ever sent to the account, and along the way, that it was entered for.
    const keepsPassword = stays && isSameProxy && connection.user === before.user;
    const secrets = {
      ...(privateKey ? { privateKey, passphrase } : old),
      password: password ?? (keepsPassword ? old.password : undefined),
      proxyPassword: proxyPassword ?? (isSameProxy ? old.proxyPassword : undefined),
    };
    const isRedirected = nameKey(newName ?? host.name) !== host.nameKey || connection.user !== before.user;
    const stored = {
      ...withPin(host, stays ? host.hostKey : null),
      ...(isRedirected && { redirectedAt: redirectionBy(ctx, host) }),
      name: newName ?? host.name,
      publicKey: publicKey || host.publicKey,
    };
    const changed = changedPaths(
      { name: host.name, ...before, ...old },
      { name: stored.name, ...connection, ...secrets },
    );
    if (changed.length === 0) return toHostView(ctx, host);
    await emit(tx, ctx, "host.updated", stored.name, { changed, ...connection });
    return save(tx, ctx, stored, connection, secrets);
  });
}

/** Pins the key that the host shows now, if it is the one that the caller has checked. */
export async function pinHostKey(ctx: Context, name: string, fingerprint: string): Promise<HostView> {
  const seen = await requireHost(ctx.db.read, name);
  await requireMayChange(ctx.db.read, ctx, seen);
  const hostKey = await scanHostKey(routeTo(ctx, seen), seen.hostKey ? [seen.hostKey] : []);
  if (fingerprintOf(hostKey) !== fingerprint)
    throw fieldError(
      "fingerprint",
      `The host shows ${fingerprintOf(hostKey)}, not ${fingerprint}.`,
      "host_key_refused",
    );
  return ctx.db.write(async (tx) => {
    const host = await requireHost(tx, name);
    await requireMayChange(tx, ctx, host);
    if (host.connection !== seen.connection)
      throw new KeysteadError("edit_conflict", `Someone else has just changed "${host.name}".`);
    if (host.hostKey === hostKey) return toHostView(ctx, host);
    const secrets = { ...secretsOf(ctx, host), ...(host.hostKey !== null && { password: undefined }) };
    await emit(tx, ctx, "host.key_pinned", host.name, {
      fingerprint,
      replaces: host.hostKey && fingerprintOf(host.hostKey),
    });
    await answerTo(ctx, hostPinned)(tx, ctx, host.id);
    const pinned = { ...withPin(host, hostKey), redirectedAt: redirectionBy(ctx, host) };
    return save(tx, ctx, pinned, connectionOf(host), secrets);
  });
}

export function deleteHost(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const host = await requireHost(tx, name);
    await requireMayChange(tx, ctx, host);
    await refuseIfInUse(tx, ctx, hostDependents, host.id);
    await tx.host.delete({ where: { id: host.id } });
    await emit(tx, ctx, "host.deleted", host.name);
  });
}
