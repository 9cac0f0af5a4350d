import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { generateIdentity, identityToRecipient } from "age-encryption";
import { readConfig } from "@/lib/core/config";
import { restoreBackup } from "@/lib/operations/backups/restore-backup";
import { writeBackup } from "@/lib/operations/backups/write-backup";

// A key pair, since a password costs a second each time.
export const identity = await generateIdentity();
export const recipient = await identityToRecipient(identity);

/** `meanwhile` runs once the backup has begun, and before it has read a row. */
export async function backupOf(env, meanwhile = async () => {}) {
  let file;
  await writeBackup(readConfig(env), { recipients: [recipient] }, async (pieces) => {
    await meanwhile();
    file = await buffer(pieces);
  });
  return file;
}

export function restoreInto(env, file, { isExact = true, identities = [identity] } = {}) {
  return restoreBackup(readConfig(env), Readable.from([file]), { identities }, { isExact });
}
