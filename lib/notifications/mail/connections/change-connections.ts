import { X509Certificate } from "node:crypto";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Prisma, Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { parkOutboxJobs, resumeOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { nameKey, searchText } from "@/lib/core/text";
import { emit } from "../../events";
import { DEFAULT_CONNECTION } from "./default-name";
import { meansDefault, passwordPlace, requireConnection, toConnection } from "./find-connections";
import { findSender } from "./find-sender";
import type { Connection, ConnectionChanges, ConnectionFields, NewConnection } from "./schema";

function requireCertificate(pem: string): void {
  try {
    new X509Certificate(pem);
  } catch {
    throw fieldError(
      "caCertificate",
      "Paste a certificate in PEM, starting with -----BEGIN CERTIFICATE-----.",
    );
  }
}

function sealPassword(ctx: Context, id: string, password: string): Rows.MailConnection["sealedPassword"] {
  return password ? ctx.sealer.seal(passwordPlace(id), password) : null;
}

function mailsOf({ name, nameKey: key, isDefault }: Rows.MailConnection): Prisma.MailWhereInput {
  return {
    connectionKey: {
      in: [...(meansDefault(name) ? [] : [key]), ...(isDefault ? [nameKey(DEFAULT_CONNECTION)] : [])],
    },
  };
}

async function save(
  tx: Transaction,
  ctx: Context,
  id: string,
  { default: isDefault, ...fields }: ConnectionFields,
  sealedPassword: Rows.MailConnection["sealedPassword"],
): Promise<Connection> {
  // Whoever chooses the mail server can read every invitation that passes through it.
  requireAllOf(ctx, [everything], "Changing where mail goes");
  if (fields.caCertificate) requireCertificate(fields.caCertificate);
  await requireFreeName(tx.mailConnection, "a mail connection", fields.name, id);
  const data = {
    ...fields,
    isDefault,
    sealedPassword,
    nameKey: nameKey(fields.name),
    search: searchText(fields.name, fields.host, fields.senderAddress),
  };
  if (isDefault) await tx.mailConnection.updateMany({ data: { isDefault: false } });
  const row = await tx.mailConnection.upsert({ where: { id }, create: { id, ...data }, update: data });
  await resumeOutboxJobs(tx, ctx, { state: { not: "failed" }, mail: mailsOf(row) });
  return toConnection(row);
}

export async function addConnection(
  tx: Transaction,
  ctx: Context,
  input: NewConnection,
): Promise<Connection> {
  const { password, default: isAsked = meansDefault(input.name), ...given } = input;
  const fields = { ...given, default: isAsked || (await tx.mailConnection.count()) === 0 };
  const id = newId();
  const connection = await save(tx, ctx, id, fields, sealPassword(ctx, id, password));
  await emit(tx, ctx, "mail-connection.created", fields.name, { host: fields.host, port: fields.port });
  return connection;
}

export async function changeConnection(
  tx: Transaction,
  ctx: Context,
  name: string,
  { password, ...changes }: ConnectionChanges,
): Promise<Connection> {
  const row = await requireConnection(tx, name);
  const { hasPassword: _, ...before } = toConnection(row);
  const takesName = meansDefault(changes.name ?? "") && !meansDefault(row.name);
  const fields = applyChanges({ ...before, default: before.default || takesName }, changes);
  if (before.default && !fields.default)
    throw fieldError("default", "Make another connection the default instead.");
  if (ctx.config.smtpUrl && meansDefault(row.name) && !meansDefault(fields.name))
    throw fieldError("name", `SMTP_URL would make "${row.name}" again at the next start.`, "in_use");
  const sender = nameKey(fields.name) !== row.nameKey && (await findSender(tx, ctx, row.name));
  if (sender) {
    throw fieldError(
      "name",
      `${sender} sends through "${row.name}", and would find no connection.`,
      "in_use",
    );
  }
  // A stored password is only ever sent to the host that it was entered for.
  const kept = fields.host === before.host ? row.sealedPassword : null;
  const sealed = password === undefined ? kept : sealPassword(ctx, row.id, password);
  const connection = await save(tx, ctx, row.id, fields, sealed);
  const changed = [...changedPaths(before, fields), ...(sealed === row.sealedPassword ? [] : ["password"])];
  if (changed.length === 0) return connection;
  await emit(tx, ctx, "mail-connection.updated", fields.name, {
    changed,
    host: fields.host,
    port: fields.port,
  });
  return connection;
}

export function createConnection(ctx: Context, input: NewConnection): Promise<Connection> {
  return ctx.db.write((tx) => addConnection(tx, ctx, input));
}

export function updateConnection(
  ctx: Context,
  name: string,
  changes: ConnectionChanges,
): Promise<Connection> {
  return ctx.db.write((tx) => changeConnection(tx, ctx, name, changes));
}

export function deleteConnection(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireConnection(tx, name);
    await tx.mailConnection.delete({ where: { id: row.id } });
    const heir = row.isDefault ? await tx.mailConnection.findFirst({ orderBy: { id: "asc" } }) : null;
    if (heir) await tx.mailConnection.update({ where: { id: heir.id }, data: { isDefault: true } });
    await parkOutboxJobs(tx, { mail: mailsOf({ ...row, isDefault: row.isDefault && !heir }) });
    await emit(tx, ctx, "mail-connection.deleted", row.name, { newDefault: heir?.name });
  });
}
