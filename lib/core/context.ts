import type { Clock } from "./clock";
import type { Config } from "./config";
import type { Database } from "./database/database";
import { KeysteadError } from "./errors";
import type { FilledHook } from "./hooks";
import type { Log } from "./log";
import { everything, nothing, type PermissionSet } from "./permissions/permission-set";
import type { Permission } from "./permissions/tree";
import type { Sealer } from "./sealing";

/** The login behind a request. */
export interface ActorSession {
  id: string;
  accountId: string;
  account: string;
  displayName: string | null;
  roles: string[];
  /** The services that gave those roles, in their order. */
  services: string[];
  signedInAt: Date;
  expiresAt: Date;
}

/** The API token behind a request. */
export interface ActorToken
  extends Pick<ActorSession, "id" | "accountId" | "account" | "displayName" | "roles"> {
  name: string;
  scopes: Permission[];
}

export interface Actor {
  /** A signed-in account, its API token, a visitor, the command line on the host, or Keystead itself. */
  source: "account" | "token" | "visitor" | "host" | "system";
  name: string | null;
  rules: PermissionSet;
  /** The roles that it holds, and so the applications that it could open. */
  roleIds: string[];
  address: string | null;
  session: ActorSession | null;
  token?: ActorToken;
}

/** Everything that a use case may touch. */
export interface Context {
  db: Database;
  clock: Clock;
  config: Config;
  log: Log;
  sealer: Sealer;
  actor: Actor;
  hooks: FilledHook[];
}

export const systemActor: Actor = {
  source: "system",
  name: null,
  rules: everything,
  roleIds: [],
  address: null,
  session: null,
};

export const hostActor: Actor = { ...systemActor, source: "host" };

export function anonymousActor(address: string | null): Actor {
  return { source: "visitor", name: null, rules: nothing, roleIds: [], address, session: null };
}

/** The account that is acting, in person or through an API token. */
export function requireCaller({ actor }: Context): ActorSession | ActorToken {
  const caller = actor.session ?? actor.token;
  if (!caller) throw new KeysteadError("not_signed_in", "Sign in first.");
  return caller;
}

export function requireSession(ctx: Context): ActorSession {
  const caller = requireCaller(ctx);
  if ("signedInAt" in caller) return caller;
  throw new KeysteadError("permission_denied", "An API token cannot do this. Sign in instead.");
}
