import { type Clock, systemClock } from "./clock";
import type { Config } from "./config";
import type { Actor, Context } from "./context";
import { openDatabase } from "./database/open-database";
import { createLog } from "./log";
import { loadSealer } from "./master-key";

/** Opens the database and the master key. The caller closes `db`. */
export async function openContext(
  config: Config,
  { actor, mayCreate, clock = systemClock }: { actor: Actor; mayCreate: boolean; clock?: Clock | undefined },
): Promise<Context> {
  const db = await openDatabase(config, { mayCreate });
  try {
    return {
      db,
      clock,
      config,
      actor,
      log: createLog(config.logLevel),
      sealer: await loadSealer(config, db),
    };
  } catch (error) {
    await db.close();
    throw error;
  }
}
