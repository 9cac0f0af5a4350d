// A context has one master key and one schema for life. Another process can change either under it.
import { SECOND } from "./clock";
import type { Context } from "./context";
import type { Database, Reader, Transaction } from "./database/database";
import { shippedMigrations } from "./database/migrations";
import { KeysteadError } from "./errors";
import { KEY_ID } from "./master-key/load-sealer";
import { type Repeating, repeat } from "./repeat";
import type { Sealer } from "./sealing";

let knownMigrations: number | undefined;

/** Resolves to the start of a sentence that says what has changed. */
async function whyOutdated(db: Reader, { keyId }: Sealer): Promise<string | undefined> {
  // Hand-written, since every commit runs it.
  const [row] = await db.query<{ keyId: string | null; migrations: number | bigint }>`
    SELECT (SELECT "value" FROM "Setting" WHERE "key" = ${KEY_ID}) AS "keyId", count(*) AS "migrations"
    FROM "_migrations"`;
  // Both databases have the same number.
  knownMigrations ??= shippedMigrations("sqlite").length;
  if (row && row.migrations > knownMigrations) return "A newer Keystead has just upgraded the database";
  return row?.keyId && row.keyId !== keyId ? "The master key has just been rotated" : undefined;
}

/** Refuses writes once the master key or the schema has changed, so that nothing is stored under the old one. */
export function guardWrites(db: Database, sealer: Sealer): Database {
  // Writes that share a commit share its transaction and its lock, so one check serves for all of them.
  let checked: Transaction | undefined;
  return {
    ...db,
    write: (change) =>
      db.write(async (tx) => {
        const reason = tx !== checked && (await whyOutdated(tx, sealer));
        if (reason)
          throw new KeysteadError("unavailable", `${reason}, so nothing was changed. Try again in a moment.`);
        checked = tx;
        return change(tx);
      }),
  };
}

export function watchForOutdating({ db, log, sealer }: Context): Repeating & { outdated: Promise<string> } {
  let announce = (_reason: string): void => {};
  const outdated = new Promise<string>((resolve) => {
    announce = resolve;
  });
  const watch = repeat(log, "watching the master key and the schema", SECOND, async () => {
    const reason = await whyOutdated(db.read, sealer);
    if (reason) announce(reason);
  });
  return { ...watch, outdated };
}
