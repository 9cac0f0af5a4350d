// Each event carries an HMAC over its columns and over a link from the event before it. A link is derived from that
// event's HMAC with the key, and only the newest is stored. So whoever removes the newest events without the key
// cannot mend the end of the chain either. The key is random, and sealed, so that it outlives a new master key.
import { createHmac, randomBytes } from "node:crypto";
import type { Context } from "../context";
import type { Reader, Rows, Transaction } from "../database/database";
import { perPortal } from "../per-portal";
import { storeValue } from "../settings/stored-values";

const KEY_PLACE = "Setting.value:auditKey";

/** Stands for the HMAC before a new portal's first event. */
export const ORIGIN = "origin";

/** Stands for the link of a chain whose end was lost. */
export const NO_LINK = "";

export type ChainedColumns = Omit<Rows.AuditEvent, "mac">;

export interface Chain {
  key: Buffer | undefined;
  /** The newest event that Keystead wrote. */
  end: { id: number; link: string } | undefined;
  highestId: number;
}

export function linkFrom(key: Buffer, mac: string): string {
  return createHmac("sha256", key).update(`link ${mac}`).digest("hex");
}

export function macOf(key: Buffer, link: string, event: ChainedColumns): string {
  const { id, at, source, actor, address, action, target, details, search } = event;
  const text = JSON.stringify([
    link,
    id,
    Number(at),
    source,
    actor,
    address,
    action,
    target,
    details,
    search,
  ]);
  return createHmac("sha256", key).update(text).digest("hex");
}

const lastOpened = perPortal((): { sealed?: string; key?: Buffer } => ({}));

function openKey(ctx: Context, sealed: string): Buffer {
  const last = lastOpened(ctx);
  if (last.key && last.sealed === sealed) return last.key;
  const key = ctx.sealer.open(KEY_PLACE, Buffer.from(sealed, "base64"));
  Object.assign(last, { sealed, key });
  return key;
}

export async function readChain(db: Reader, ctx: Context): Promise<Chain> {
  const [row] = await db.query<{ key: string | null; end: string | null; highestId: number | null }>`
    SELECT (SELECT "value" FROM "Setting" WHERE "key" = 'auditKey') AS "key",
           (SELECT "value" FROM "Setting" WHERE "key" = 'auditEnd') AS "end",
           (SELECT max("id") FROM "AuditEvent") AS "highestId"`;
  const [, id, link] = /^(\d{1,9}) (\w+)$/.exec(row?.end ?? "") ?? [];
  return {
    key: row?.key ? openKey(ctx, row.key) : undefined,
    end: link ? { id: Number(id), link } : undefined,
    highestId: row?.highestId ?? 0,
  };
}

export async function createChainKey(tx: Transaction, ctx: Context): Promise<Buffer> {
  const key = randomBytes(32);
  await storeValue(tx, "auditKey", Buffer.from(ctx.sealer.seal(KEY_PLACE, key)).toString("base64"));
  return key;
}

export async function storeEnd(tx: Transaction, key: Buffer, id: number, mac: string): Promise<void> {
  await tx.execute`
    INSERT INTO "Setting" ("key", "value") VALUES ('auditEnd', ${`${id} ${linkFrom(key, mac)}`})
    ON CONFLICT ("key") DO UPDATE SET "value" = excluded."value"`;
}

/** Gives the log its origin. Call it only for a portal without accounts: a log that was emptied must not pass for a new one. */
export async function startChain(tx: Transaction, ctx: Context): Promise<void> {
  const { key, highestId } = await readChain(tx, ctx);
  if (key || highestId > 0) return;
  await storeEnd(tx, await createChainKey(tx, ctx), 0, ORIGIN);
}
