import type { Clock } from "./clock";
import type { Config } from "./config";
import type { Database } from "./database/database";
import { KeysteadError } from "./errors";
import type { Log } from "./log";
import { everything, nothing, type Rules } from "./permissions/rules";
import type { Sealer } from "./sealing";

/** The login behind a request. */
export interface ActorSession {
  id: string;
  accountId: string;
  account: string;
  roles: string[];
  signedInAt: Date;
  expiresAt: Date;
}

export interface Actor {
  /** A signed-in account, a visitor who is not, the command line on the host, or Keystead itself. */
  source: "account" | "visitor" | "host" | "system";
  name: string | null;
  rules: Rules;
  address: string | null;
  session: ActorSession | null;
}

/** Everything that a use case may touch. */
export interface Context {
  db: Database;
  clock: Clock;
  config: Config;
  log: Log;
  sealer: Sealer;
  actor: Actor;
}

export const systemActor: Actor = {
  source: "system",
  name: null,
  rules: everything,
  address: null,
  session: null,
};

export const hostActor: Actor = { ...systemActor, source: "host" };

export function visitorAt(address: string | null): Actor {
  return { source: "visitor", name: null, rules: nothing, address, session: null };
}

export function requireSession(ctx: Context): ActorSession {
  if (!ctx.actor.session) throw new KeysteadError("not_signed_in", "Sign in first.");
  return ctx.actor.session;
}
