import pg from "pg";
import { MINUTE, SECOND } from "../clock";
import type { Count, SharedCounters } from "./database";
import { poolConfig } from "./postgresql-pool";

/** A request waits for a counter, so a database that is in trouble must fail it soon. */
const TIMEOUT = 2 * SECOND;

const ADD = `
  INSERT INTO "_counters" AS c VALUES ($1, $2, $4)
  ON CONFLICT ("key") DO UPDATE SET
    "count" = CASE WHEN c."endsAt" <= $3 THEN $2 ELSE c."count" + $2 END,
    "endsAt" = CASE WHEN c."endsAt" <= $3 THEN $4 ELSE c."endsAt" END
  RETURNING "count", "endsAt"`;

/**
 * Anonymous requests update these, so they have a connection of their own, take no write lock and flush nothing to
 * disk.
 */
export function createSharedCounters(url: string): SharedCounters {
  const pool = new pg.Pool(
    poolConfig(url, 1, TIMEOUT, ["synchronous_commit=off", "default_transaction_isolation=read\\ committed"]),
  );
  // The pool replaces a connection that breaks while it is idle.
  pool.on("error", () => {});
  let purgedAt = 0;

  return {
    async add(key, amount, now, window) {
      if (Math.abs(now - purgedAt) >= MINUTE) {
        purgedAt = now;
        await pool.query(`DELETE FROM "_counters" WHERE "endsAt" <= $1`, [now]);
      }
      const { rows } = await pool.query<Count>(ADD, [key, amount, now, now + window]);
      return rows[0] as Count;
    },
    close: () => pool.end(),
  };
}
