import type { Context } from "./context";
import type { Reader } from "./database/database";

/** A cache that lives as long as its portal. Two portals in one process share nothing. */
export function perPortal<State>(create: (ctx: Context) => State): (ctx: Context) => State {
  // A request has a `db` of its own around the same reader.
  const states = new WeakMap<Reader, State>();
  return (ctx) => {
    const state = states.get(ctx.db.read) ?? create(ctx);
    states.set(ctx.db.read, state);
    return state;
  };
}
