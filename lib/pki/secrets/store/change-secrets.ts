import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError, KeysteadError, messageOf } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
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
import { emit } from "../events";
import { getSecret, requireSecret } from "./find-secrets";
import { recipientCertificate } from "./recipients";
import type { Encrypted, NewSecret, NewValue, Secret, SecretChanges } from "./schema";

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

async function valueColumns(ctx: Context, input: Encrypted): Promise<ValueColumns> {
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

function withSearch<Row extends Omit<Rows.Secret, "nameKey" | "search">>(row: Row): Rows.Secret {
  const title = storable(titleOf(toCertificate({ der: row.recipientDer })));
  const search = searchText(row.name, row.description, title, row.recipientSha256);
  return { ...row, nameKey: nameKey(row.name), search };
}

export async function createSecret(ctx: Context, input: NewSecret): Promise<Secret> {
  const { name, description = "" } = input;
  const data = withSearch({
    id: newId(),
    name,
    description,
    version: 1,
    ...(await valueColumns(ctx, input)),
  });
  await ctx.db.write(async (tx) => {
    await requireFreeName(tx.secret, "a secret", data.name, data.id);
    await tx.secret.create({ data });
    await emit(tx, ctx, "secret.created", name, { recipient: data.recipientSha256 });
  });
  return getSecret(ctx, name);
}

export async function updateSecret(ctx: Context, name: string, changes: SecretChanges): Promise<Secret> {
  const updated = await ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    const data = withSearch({ ...secret, ...changes });
    if (changedPaths(secret, data).length === 0) return secret;
    await requireFreeName(tx.secret, "a secret", data.name, data.id);
    await emit(tx, ctx, "secret.updated", secret.name, changes);
    return tx.secret.update({ where: { id: secret.id }, data });
  });
  return getSecret(ctx, updated.name);
}

export async function replaceValue(ctx: Context, name: string, input: NewValue): Promise<Secret> {
  const columns = await valueColumns(ctx, input);
  await ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    if (input.basedOn !== undefined && input.basedOn !== secret.version)
      throw new KeysteadError(
        "edit_conflict",
        `Someone else has just given "${secret.name}" a new value. Look at it first.`,
      );
    if (columns.value === secret.value && columns.recipientSha256 === secret.recipientSha256) return;
    const data = withSearch({ ...secret, ...columns, version: secret.version + 1 });
    await tx.secret.update({ where: { id: secret.id }, data });
    await emit(tx, ctx, "secret.encrypted_again", secret.name, { recipient: data.recipientSha256 });
  });
  return getSecret(ctx, name);
}

export function deleteSecret(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    await tx.secret.delete({ where: { id: secret.id } });
    await emit(tx, ctx, "secret.deleted", secret.name);
  });
}
