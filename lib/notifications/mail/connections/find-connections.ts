import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, settled, toPage } from "@/lib/core/paging";
import type { SealedPlace } from "@/lib/core/sealing";
import { nameKey } from "@/lib/core/text";
import { statusOf } from "./connection-status";
import { DEFAULT_CONNECTION } from "./default-name";
import { type Connection, tlsModeSchema } from "./schema";

export function passwordPlace(id: string): SealedPlace {
  return `MailConnection.sealedPassword:${id}`;
}

export function settingsOf(row: Rows.MailConnection): Omit<Connection, "status"> {
  return {
    name: row.name,
    host: row.host,
    port: row.port,
    tls: tlsModeSchema.parse(row.tls),
    caCertificate: row.caCertificate ?? "",
    user: row.user ?? "",
    senderAddress: row.senderAddress,
    senderName: row.senderName,
    default: row.isDefault,
    hasPassword: row.sealedPassword !== null,
  };
}

export async function toConnection(db: Reader, row: Rows.MailConnection): Promise<Connection> {
  return { ...settingsOf(row), status: await statusOf(db, row.id) };
}

export function findConnection(db: Reader, name: string): Promise<Rows.MailConnection | null> {
  return db.mailConnection.findUnique({ where: { nameKey: nameKey(name) } });
}

export async function requireConnection(db: Reader, name: string): Promise<Rows.MailConnection> {
  const row = await findConnection(db, name);
  if (!row) throw new KeysteadError("not_found", `There is no mail connection named "${name}".`);
  return row;
}

export function meansDefault(name: string): boolean {
  return nameKey(name) === nameKey(DEFAULT_CONNECTION);
}

/** The connection that a mail's options name. `eMailDefault` stands for the default one, whatever its own name. */
export function findSendingConnection(db: Reader, name: string): Promise<Rows.MailConnection | null> {
  return meansDefault(name)
    ? db.mailConnection.findFirst({ where: { isDefault: true } })
    : findConnection(db, name);
}

export async function requireSendingConnection(db: Reader, name: string): Promise<Rows.MailConnection> {
  const row = await findSendingConnection(db, name);
  if (row) return row;
  throw new KeysteadError(
    "not_found",
    `There is no mail connection ${meansDefault(name) ? "yet" : `named "${name}"`}.`,
  );
}

export async function getConnection(ctx: Context, name: string): Promise<Connection> {
  return toConnection(ctx.db.read, await requireConnection(ctx.db.read, name));
}

export async function listConnections(ctx: Context, query: ListQuery): Promise<Page<Connection>> {
  const rows = await ctx.db.read.mailConnection.findMany(byName(query));
  return settled(
    toPage(
      rows,
      query,
      (row) => row.nameKey,
      (row) => toConnection(ctx.db.read, row),
    ),
  );
}

export function findAllConnections(db: Reader): Promise<Rows.MailConnection[]> {
  return db.mailConnection.findMany({ orderBy: { nameKey: "asc" } });
}
