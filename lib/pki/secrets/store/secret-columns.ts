import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError, messageOf } from "@/lib/core/errors";
import { nameKey, searchText } from "@/lib/core/text";
import {
  ENCRYPTED_PREFIX,
  readCiphertext,
  readValue,
  toBase64,
  writeValue,
} from "@/lib/formats/secrets/encrypted-value";
import { hasSizeFor, requireRecipientKey } from "@/lib/formats/secrets/recipient-key";
import { storable } from "@/lib/formats/text/storable";
import { titleOf } from "@/lib/formats/x509/certificate";
import { toCertificate } from "@/lib/pki/inventory";
import { recipientCertificate } from "./recipients";
import type { Encrypted } from "./schema";

type ValueColumns = Omit<Rows.Secret, "id" | "name" | "nameKey" | "description" | "version" | "search">;

/** Refuses what cannot be a value for this key, so that a secret pasted in the clear is not stored. */
function normalised({ value, kind }: Encrypted, spki: Buffer): string {
  try {
    const { content, ...envelope } = readValue(value);
    if (!hasSizeFor(requireRecipientKey(spki), envelope.wrappedKey))
      throw new Error("This value was encrypted for another key than the recipient's.");
    if (kind === "file") return writeValue({ ...envelope, content });
    return ENCRYPTED_PREFIX + writeValue({ ...envelope, content: toBase64(readCiphertext(content)) });
  } catch (error) {
    throw fieldError("value", messageOf(error));
  }
}

export async function valueColumns(ctx: Context, input: Encrypted): Promise<ValueColumns> {
  const recipient = await recipientCertificate(ctx, input.recipient);
  return {
    kind: input.kind,
    value: normalised(input, recipient.spki),
    recipientDer: new Uint8Array(recipient.der),
    recipientSha256: recipient.sha256,
    encryptedAt: ctx.clock.now(),
    encryptedBy: ctx.actor.name,
  };
}

export function withSearch<Row extends Omit<Rows.Secret, "nameKey" | "search">>(row: Row): Rows.Secret {
  const title = storable(titleOf(toCertificate({ der: row.recipientDer })));
  const search = searchText(row.name, row.description, title, row.recipientSha256);
  return { ...row, nameKey: nameKey(row.name), search };
}
