import { readConfig } from "@/lib/core/config";
import { counted } from "@/lib/core/counted";
import { KeysteadError } from "@/lib/core/errors";
import { decodeText } from "@/lib/formats/text/decode-text";
import type { Summary, Unlock } from "@/lib/operations/backups";
import { checkBackup, restoreBackup, settleRestore } from "@/lib/operations/backups";
import { onTheHost } from "../on-the-host";
import { readInput } from "../terminal/files";
import { requirePassword } from "../terminal/passwords";
import { note } from "../terminal/print";
import { readPieces } from "../terminal/streams";

interface Flags {
  password?: string;
  identity?: string;
  exact?: boolean;
  check?: boolean;
}

function unlockFrom({ password, identity }: Flags): Unlock {
  if (!identity)
    return { password: () => requirePassword("The backup", { flag: "--password", value: password }) };
  const identities = decodeText(readInput(identity))
    .toUpperCase()
    .match(/AGE-SECRET-KEY-\S+/g);
  if (identities) return { identities };
  throw new KeysteadError("wrong_contents", `${identity} holds no secret key as \`age-keygen\` writes it.`);
}

function describe({ rows, madeAt, release }: Summary): string {
  return `${counted(rows, "row")} as of ${madeAt}, from Keystead ${release}`;
}

export async function restore(file: string, flags: Flags): Promise<void> {
  const [pieces, unlock] = [readPieces(file), unlockFrom(flags)];
  if (flags.check) return note(`The backup is whole: ${describe(await checkBackup(pieces, unlock))}.`);
  const summary = await restoreBackup(readConfig(process.env), pieces, unlock, {
    isExact: flags.exact ?? false,
  });
  note(`Restored ${describe(summary)}.`);
  const settled = await onTheHost(settleRestore);
  if (!settled) return;
  const { sessions, invitations, mails, orders } = settled;
  note(
    `Ended ${counted(sessions, "session")}, withdrew ${counted(invitations, "invitation")}, held back ${counted(mails, "mail")} and stopped ${counted(orders, "order")}.`,
  );
  note(
    "Certificates, keys, accounts and API tokens that were revoked since then are valid again. Revoke them anew.",
  );
}
