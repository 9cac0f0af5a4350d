import type { Context } from "./context";
import type { Database } from "./database/database";

/** A cache that lives as long as its portal. Two portals in one process share nothing. */
export function perPortal<State>(create: (ctx: Context) => State): (ctx: Context) => State {
  const states = new WeakMap<Database, State>();
  return (ctx) => {
    const state = states.get(ctx.db) ?? create(ctx);
    states.set(ctx.db, state);
    return state;
  };
}
