import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { emit } from "../../events";
import { meansDefault, requireConnection, settingsOf } from "./find-connections";
import { findSender } from "./find-sender";
import { saveConnection, sealPassword } from "./save-connection";
import type { Connection, ConnectionChanges } from "./schema";

export async function changeConnection(
  tx: Transaction,
  ctx: Context,
  name: string,
  { password, status: _status, ...changes }: ConnectionChanges,
): Promise<Connection> {
  const row = await requireConnection(tx, name);
  const { hasPassword: _, ...before } = settingsOf(row);
  const takesName = meansDefault(changes.name ?? "") && !meansDefault(row.name);
  const fields = applyChanges({ ...before, default: before.default || takesName }, changes);
  if (before.default && !fields.default)
    throw fieldError("default", "Make another connection the default instead.");
  if (ctx.config.smtpUrl && meansDefault(row.name) && !meansDefault(fields.name))
    throw fieldError(
      "name",
      `SMTP_URL is set, so "${row.name}" would be created again at the next start. Unset it first.`,
      "in_use",
    );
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
  const connection = await saveConnection(tx, ctx, row.id, fields, sealed);
  const made = fieldChanges(before, fields, sealed === row.sealedPassword ? [] : ["password"]);
  if (made.length === 0) return connection;
  await emit(tx, ctx, "mail-connection.updated", fields.name, {
    changed: made.map(({ field }) => field),
    changes: made,
    host: fields.host,
    port: fields.port,
  });
  return connection;
}

export function updateConnection(
  ctx: Context,
  name: string,
  changes: ConnectionChanges,
): Promise<Connection> {
  return ctx.db.write((tx) => changeConnection(tx, ctx, name, changes));
}
