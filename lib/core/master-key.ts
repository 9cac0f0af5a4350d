import { randomBytes } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import type { Config } from "./config";
import type { Database } from "./database/database";
import { KeysteadError } from "./errors";
import { createSealer, type Sealer } from "./sealing";
import { readStoredValue, storeValue } from "./settings/stored-values";

const KEY_ID = "masterKeyId";

/** The key must be on disk, whole, before the database records that it is in use. */
function createKeyFile(file: string): void {
  const folder = path.dirname(file);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(`${file}.new`, `${randomBytes(32).toString("base64")}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  fsyncSync(descriptor);
  closeSync(descriptor);
}

function readKeyFile(file: string): Buffer {
  if (!existsSync(file)) {
    throw new KeysteadError(
      "master_key_mismatch",
      `The database is sealed under a master key, but ${file} is missing. Restore that file, or set KEYSTEAD_MASTER_KEY.`,
    );
  }
  const key = Buffer.from(readFileSync(file, "utf8"), "base64");
  if (key.length !== 32)
    throw new KeysteadError("master_key_mismatch", `${file} must hold 32 bytes in base64.`);
  return key;
}

/** Finds the master key and proves that it is this database's. Only a new database gets a new key. */
export async function loadSealer(config: Config, db: Database): Promise<Sealer> {
  const file = path.join(config.dataFolder, "master.key");
  const readSealer = (): Sealer => createSealer(config.masterKey ?? readKeyFile(file));
  const knownId =
    (await readStoredValue(db.read, KEY_ID)) ??
    (await db.write(async (tx) => {
      const ofAnotherNode = await readStoredValue(tx, KEY_ID);
      if (ofAnotherNode) return ofAnotherNode;
      if (!config.masterKey && !existsSync(file)) createKeyFile(file);
      const { keyId } = readSealer();
      await storeValue(tx, KEY_ID, keyId);
      return keyId;
    }));
  const sealer = readSealer();
  if (sealer.keyId === knownId) return sealer;
  throw new KeysteadError(
    "master_key_mismatch",
    `${config.masterKey ? "KEYSTEAD_MASTER_KEY" : file} is not the master key that this database is sealed under. Every node needs the same key.`,
  );
}
