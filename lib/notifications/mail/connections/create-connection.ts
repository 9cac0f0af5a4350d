import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { emit } from "../../events";
import { meansDefault } from "./find-connections";
import { saveConnection, sealPassword } from "./save-connection";
import type { Connection, NewConnection } from "./schema";

export async function addConnection(
  tx: Transaction,
  ctx: Context,
  input: NewConnection,
): Promise<Connection> {
  const { password, status: _, default: isAsked = meansDefault(input.name), ...given } = input;
  const fields = { ...given, default: isAsked || (await tx.mailConnection.count()) === 0 };
  const id = newId();
  const connection = await saveConnection(tx, ctx, id, fields, sealPassword(ctx, id, password));
  await emit(tx, ctx, "mail-connection.created", fields.name, { host: fields.host, port: fields.port });
  return connection;
}

export function createConnection(ctx: Context, input: NewConnection): Promise<Connection> {
  return ctx.db.write((tx) => addConnection(tx, ctx, input));
}
