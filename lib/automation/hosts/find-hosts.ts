import { unescape as percentDecode } from "node:querystring";
import type { Route, Target } from "@/lib/automation/ssh";
import { fingerprintOf, readLoginKey, typeOf } from "@/lib/automation/ssh";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import type { SealedPlace } from "@/lib/core/sealing";
import { nameKey } from "@/lib/core/text";
import type { Connection, HostView } from "./schema";

export interface HostSecrets {
  privateKey: string;
  passphrase?: string;
  password?: string;
  proxyPassword?: string;
}

export const placeOfSecrets = (id: string): SealedPlace => `Host.sealedSecrets:${id}`;

export function secretsOf(ctx: Context, host: Rows.Host): HostSecrets {
  return JSON.parse(ctx.sealer.open(placeOfSecrets(host.id), host.sealedSecrets).toString());
}

export function connectionOf(host: Rows.Host): Connection {
  return JSON.parse(host.connection);
}

export function findHost(db: Reader, name: string): Promise<Rows.Host | null> {
  return db.host.findUnique({ where: { nameKey: nameKey(name) } });
}

export async function requireHost(db: Reader, name: string): Promise<Rows.Host> {
  const host = await findHost(db, name);
  if (!host) throw new KeysteadError("not_found", `There is no host named "${name}".`);
  return host;
}

export function describeKey(key: string | null): HostView["hostKey"] {
  return key === null ? null : { type: typeOf(key), fingerprint: fingerprintOf(key) };
}

export function toHostView(ctx: Context, host: Rows.Host): HostView {
  const { name, hostKey, publicKey, holdsKeys } = host;
  const hasPassword = Boolean(secretsOf(ctx, host).password);
  return { name, ...connectionOf(host), hostKey: describeKey(hostKey), publicKey, hasPassword, holdsKeys };
}

export async function listHosts(ctx: Context, query: ListQuery): Promise<Page<HostView>> {
  const rows = await ctx.db.read.host.findMany(byName(query));
  return toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toHostView(ctx, row),
  );
}

export function routeTo(ctx: Context, host: Rows.Host): Route {
  const { address, port, proxy } = connectionOf(host);
  if (!proxy) return { host: address, port };
  const url = new URL(proxy);
  return {
    host: address,
    port,
    proxy: {
      type: url.protocol === "http:" ? "http" : "socks5",
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port || 80),
      user: percentDecode(url.username) || undefined,
      password: secretsOf(ctx, host).proxyPassword,
    },
  };
}

export function pinOf({ name, hostKey }: Rows.Host): string[] {
  if (hostKey) return [hostKey];
  throw new KeysteadError(
    "host_key_refused",
    `The key of the host "${name}" is not pinned. Test the connection, and confirm it.`,
  );
}

export function targetFor(ctx: Context, host: Rows.Host): Target {
  const [{ user, login }, { privateKey, passphrase, password }] = [connectionOf(host), secretsOf(ctx, host)];
  const target = { ...routeTo(ctx, host), user, hostKeys: pinOf(host) };
  if (login === "key") return { ...target, login: { key: readLoginKey(privateKey, passphrase) } };
  if (!password)
    throw new KeysteadError("password_required", `The host "${host.name}" has no password. Enter it again.`);
  return { ...target, login: { password } };
}

export function findPinnedHostsAt(db: Reader, endpoint: string): Promise<Rows.Host[]> {
  return db.host.findMany({ where: { endpoint, hostKey: { not: null } }, orderBy: { id: "asc" } });
}
