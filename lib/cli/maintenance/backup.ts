import { existsSync } from "node:fs";
import { type Config, readConfig } from "@/lib/core/config";
import { counted } from "@/lib/core/counted";
import { databaseFileIn } from "@/lib/core/database/database-file";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { keyFileOf } from "@/lib/core/master-key/key-files";
import { recordBackup, writeBackup } from "@/lib/operations/backups";
import { onTheHost } from "../on-the-host";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { newPassword } from "../terminal/passwords";
import { note } from "../terminal/print";
import { isStream, writePieces } from "../terminal/streams";

interface Flags {
  password?: string;
  recipient?: string[];
  force?: boolean;
}

function requireFreeTarget(config: Config, file: string, { force }: Flags): void {
  if (file === "-" && process.stdout.isTTY)
    throw new KeysteadError(
      "invalid_input",
      "A backup is not text. Name a file, or redirect standard output.",
    );
  const database = databaseFileIn(config.dataFolder);
  requireDistinctFiles({ "The master key": keyFileOf(config), "The database": database, "the backup": file });
  if (!force && !isStream(file) && existsSync(file))
    throw new KeysteadError("file_inaccessible", `${file} exists. Choose another name, or add --force.`);
}

export async function backup(file: string, flags: Flags): Promise<void> {
  const config = readConfig(process.env);
  requireFreeTarget(config, file, flags);
  const lock = flags.recipient
    ? { recipients: flags.recipient }
    : { password: await newPassword("the backup", { flag: "--password", value: flags.password }) };
  const { rows, madeAt, isCurrent } = await writeBackup(config, lock, (pieces) =>
    writePieces(file, pieces, { secret: true, exclusive: !flags.force }),
  );
  note(`Saved ${counted(rows, "row")} and the master key, as of ${madeAt}.`);
  // Opening the database for writing would migrate it.
  if (!isCurrent)
    return note("The database is of an earlier release. It was left as it is, without an audit row.");
  const details = { madeAt, rows, recipients: flags.recipient };
  // A database that can no longer be written to is the one that most needs saving.
  await onTheHost((ctx) => recordBackup(ctx, file, details)).catch((error) =>
    note(`Warning: The backup is whole, but the audit log does not record it. ${messageOf(error)}`),
  );
}
