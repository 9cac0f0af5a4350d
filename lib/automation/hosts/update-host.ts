import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { nameKey } from "@/lib/core/text";
import { emit } from "./events";
import { connectionOf, requireHost, secretsOf, toHostView } from "./find-hosts";
import { requireMayChange } from "./key-guard";
import { redirectionBy } from "./redirect-guard";
import { endpointOf, publicKeyOf, saveHost, withPin } from "./save-host";
import type { HostChanges, HostView } from "./schema";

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
    // A stored password is dropped when the address, the user or the proxy changes.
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
    const fields = fieldChanges(
      { name: host.name, ...before },
      { name: stored.name, ...connection },
      changedPaths(old, secrets),
    );
    await emit(tx, ctx, "host.updated", stored.name, { changed, ...connection, changes: fields });
    return saveHost(tx, ctx, stored, connection, secrets);
  });
}
