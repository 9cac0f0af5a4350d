import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { deleteStoredValue, readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import type { ConnectionStatus } from "./schema";

function keyOf(id: string): string {
  return `mailConnectionStatus:${id}`;
}

/** Whether a mail would reach the same server in the same way. A server can refuse a sender, so that counts too. */
export function isSameServer(a: Rows.MailConnection, b: Rows.MailConnection): boolean {
  const fields = ["host", "port", "tls", "caCertificate", "user", "senderAddress", "sealedPassword"] as const;
  return fields.every((field) => String(a[field] ?? "") === String(b[field] ?? ""));
}

export async function statusOf(db: Reader, id: string): Promise<ConnectionStatus> {
  return ((await readStoredValue(db, keyOf(id))) as ConnectionStatus | undefined) ?? "untested";
}

export async function forgetStatus(tx: Transaction, id: string): Promise<void> {
  if ((await statusOf(tx, id)) !== "untested") await deleteStoredValue(tx, keyOf(id));
}

/** Never throws: a mail that the server has accepted must not be sent again for the sake of this note. */
export async function recordStatus(
  ctx: Context,
  used: Rows.MailConnection,
  status: "working" | "failed",
): Promise<void> {
  try {
    if ((await statusOf(ctx.db.read, used.id)) === status) return;
    await ctx.db.write(async (tx) => {
      const current = await tx.mailConnection.findUnique({ where: { id: used.id } });
      if (current && isSameServer(current, used)) await storeValue(tx, keyOf(used.id), status);
    });
  } catch (err) {
    ctx.log.warn({ err, connection: used.name, status }, "the mail connection's status was not stored");
  }
}
