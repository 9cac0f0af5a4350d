import { type Clock, systemClock } from "./clock";
import type { Config } from "./config";
import type { Context } from "./context";
import { openDatabase } from "./database/open-database";
import { createLog } from "./log";
import { loadSealer } from "./master-key/load-sealer";
import { guardWrites } from "./outdated";

interface Opening extends Pick<Context, "actor" | "hooks"> {
  mayCreate: boolean;
  clock?: Clock | undefined;
}

/** Opens the database and the master key. The caller closes `db`. */
export async function openContext(
  config: Config,
  { actor, hooks, mayCreate, clock = systemClock }: Opening,
): Promise<Context> {
  const db = await openDatabase(config, { mayCreate });
  try {
    const sealer = await loadSealer(config, db);
    return {
      db: guardWrites(db, sealer),
      clock,
      config,
      actor,
      hooks,
      log: createLog(config.logLevel),
      sealer,
    };
  } catch (error) {
    await db.close();
    throw error;
  }
}
