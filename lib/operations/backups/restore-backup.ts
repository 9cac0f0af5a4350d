import type { Config } from "@/lib/core/config";
import { migrate } from "@/lib/core/database/migrations";
import { openPlainDatabase } from "@/lib/core/database/plain/open-plain-database";
import {
  hasKeysteadData,
  listTables,
  type PlainDatabase,
  type Table,
} from "@/lib/core/database/plain/plain-database";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { keyFileOf, readKeyFile, writeKeyFile } from "@/lib/core/master-key/key-files";
import type { Pieces, Unlock } from "./encryption";
import { damaged, type Head, type Summary } from "./format";
import { type Part, readBackup } from "./read-backup";
import { noteRestore } from "./settle-restore";

/** Another key is never replaced: it may be all that opens some other database. */
function requireNoOtherKey(config: Config, key: Buffer): void {
  const present = config.masterKey ?? readKeyFile(keyFileOf(config));
  if (!present || present.equals(key) || config.nextMasterKey?.equals(key)) return;
  throw new KeysteadError(
    "master_key_mismatch",
    config.masterKey
      ? "KEYSTEAD_MASTER_KEY is not the backup's master key. Unset it, and the backup's key is written to the data folder."
      : `${keyFileOf(config)} is not the backup's master key. Move it away, or choose another KEYSTEAD_DATA.`,
  );
}

function shapeOf({ columns }: Table): string {
  return JSON.stringify(columns.map(({ name, type }) => [name, type]).sort());
}

/** No name from the file gets into a statement unless the schema has it. */
async function loadRows(db: PlainDatabase, parts: AsyncIterable<Part>): Promise<number> {
  const tables = await listTables(db);
  const shapes = new Map(tables.map((table) => [table.name, shapeOf(table)]));
  const awaited = new Set(shapes.keys());
  let count = 0;
  await db.loading(tables, async () => {
    // A migration may have put rows in, which the backup has too.
    for (const { name } of tables) await db.run(`DELETE FROM "${name}"`);
    for await (const { table, rows } of parts) {
      if (shapes.get(table.name) !== shapeOf(table))
        throw damaged(`its table ${table.name} is not as Keystead makes it`);
      awaited.delete(table.name);
      if (rows.length > 0) await db.insertRows(table, rows);
      count += rows.length;
    }
    if (awaited.size > 0) throw damaged(`it lacks the table ${[...awaited][0]}`);
  });
  return count;
}

async function restoreInto(
  db: PlainDatabase,
  config: Config,
  head: Head,
  parts: AsyncIterable<Part>,
  isExact: boolean,
): Promise<number> {
  await db.beginWriting();
  if (await hasKeysteadData(db)) {
    throw new KeysteadError(
      "database_not_empty",
      `There is already a Keystead database in ${db.place}. Restore into an empty folder or a new database.`,
    );
  }
  const key = Buffer.from(head.masterKey, "base64");
  requireNoOtherKey(config, key);
  // The rows are loaded into the schema that they came from, and then migrated as in any upgrade.
  await migrate(db.dialect, db, head.migrations.length);
  const rows = await loadRows(db, parts);
  await migrate(db.dialect, db);
  await noteRestore(db, { madeAt: head.madeAt, isExact });
  if (!config.masterKey && !readKeyFile(keyFileOf(config))) writeKeyFile(keyFileOf(config), key);
  await db.run("COMMIT");
  return rows;
}

/** Fills an empty database, in one transaction. `settleRestore` comes next. */
export function restoreBackup(
  config: Config,
  file: Pieces,
  unlock: Unlock,
  { isExact }: { isExact: boolean },
): Promise<Summary> {
  return readBackup(file, unlock, async (head, parts) => {
    const db = await openPlainDatabase(config, { mayCreate: true });
    try {
      return {
        release: head.release,
        madeAt: head.madeAt,
        rows: await restoreInto(db, config, head, parts, isExact),
      };
    } catch (cause) {
      if (cause instanceof KeysteadError) throw cause;
      throw new KeysteadError("unavailable", `Cannot restore into ${db.place}: ${messageOf(cause)}.`, {
        cause,
      });
    } finally {
      await db.close();
    }
  });
}

/** Reads all of a backup, and opens no database. */
export function checkBackup(file: Pieces, unlock: Unlock): Promise<Summary> {
  return readBackup(file, unlock, async ({ release, madeAt }, parts) => {
    let rows = 0;
    for await (const part of parts) rows += part.rows.length;
    return { release, madeAt, rows };
  });
}
