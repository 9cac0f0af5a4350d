import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import type { Config } from "@/lib/core/config";
import { isUpToDate, LIST_APPLIED } from "@/lib/core/database/migrations";
import { openPlainDatabase } from "@/lib/core/database/plain/open-plain-database";
import { listTables, type PlainDatabase } from "@/lib/core/database/plain/plain-database";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { findMasterKey } from "@/lib/core/master-key/key-files";
import { KEY_ID } from "@/lib/core/master-key/load-sealer";
import { version } from "@/package.json";
import { encryptionWith, type Lock, type Pieces } from "./encryption";
import { FORMAT, type Head, type Mark, type Summary, VERSION } from "./format";

/** Each piece is a round trip to zlib's thread. */
const CHARACTERS_IN_A_PIECE = 256 * 1024;

const line = (value: Head | Mark | unknown[]): string => `${JSON.stringify(value)}\n`;

async function readHead(db: PlainDatabase, config: Config): Promise<Head> {
  const [keyId] = await db.query(`SELECT "value" AS "name" FROM "Setting" WHERE "key" = '${KEY_ID}'`);
  if (!keyId) {
    const message = "The database does not name its master key. Run `keystead serve` once, which mends that.";
    throw new KeysteadError("master_key_mismatch", message);
  }
  return {
    format: FORMAT,
    version: VERSION,
    release: version,
    madeAt: new Date().toISOString(),
    migrations: (await db.query(LIST_APPLIED)).map(({ name }) => name).sort(),
    masterKey: findMasterKey(config, keyId.name).toString("base64"),
  };
}

async function* linesOf(db: PlainDatabase, head: Head, summary: Summary): AsyncIterable<string> {
  let text = line(head);
  try {
    for (const table of await listTables(db)) {
      text += line({ table: table.name, columns: table.columns });
      for await (const rows of db.readRows(table)) {
        summary.rows += rows.length;
        text += rows.map(line).join("");
        if (text.length < CHARACTERS_IN_A_PIECE) continue;
        yield text;
        text = "";
      }
    }
  } catch (cause) {
    throw new KeysteadError("unavailable", `Cannot read the database: ${messageOf(cause)}.`, { cause });
  }
  yield text + line({ rows: summary.rows });
}

/**
 * Hands `store` the database as it is at this moment, with its master key. It migrates nothing, so that a newer
 * release can still save the database as the older one has left it; `isCurrent` is then false.
 */
export async function writeBackup(
  config: Config,
  lock: Lock,
  store: (pieces: Pieces) => Promise<void>,
): Promise<Summary & { isCurrent: boolean }> {
  const encrypt = encryptionWith(lock);
  const db = await openPlainDatabase(config, { mayCreate: false });
  let lines: AsyncIterator<string> | undefined;
  try {
    await db.beginSnapshot();
    const isCurrent = await isUpToDate(db.dialect, db);
    const head = await readHead(db, config);
    const summary = { release: head.release, madeAt: head.madeAt, rows: 0 };
    const source = linesOf(db, head, summary);
    lines = source[Symbol.asyncIterator]();
    // A failure anywhere in the pipeline reaches its reader.
    await store(encrypt(pipeline(source, createGzip({ level: 3 }), () => {})));
    return { ...summary, isCurrent };
  } finally {
    // SQLite does not close while a statement is being read.
    await lines?.return?.();
    await db.close();
  }
}
