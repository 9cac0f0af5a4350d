import { setImmediate } from "node:timers/promises";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { perPortal } from "@/lib/core/per-portal";
import type { Revocation } from "@/lib/formats/x509/crl";
import { writeCrl, writeCrlEntries } from "@/lib/formats/x509/write-crl";
import { type Authority, forgetKey, openAuthority, requireAuthority } from "../load-authority";
import { isCrlDue } from "./revocation-rules";

type CrlHead = Omit<Rows.AuthorityCrl, "der">;
type SignedCrl = Rows.AuthorityCrl & { follows: string | undefined };

/** Small enough that no other request waits more than a few milliseconds. */
const ENTRIES_AT_ONCE = 500;

export function readCrlHead(db: Reader, { id }: Pick<Authority, "id">): Promise<CrlHead | null> {
  return db.authorityCrl.findUnique({ where: { authorityId: id }, omit: { der: true } });
}

async function encodeEntries(db: Reader, authorityId: string, notExpiredBy: Date): Promise<Buffer[]> {
  const parts: Buffer[] = [];
  for (let last: Omit<Revocation, "reason"> | undefined = { at: new Date(0), serial: "" }; last; ) {
    const rows: Revocation[] = await db.query<Revocation>`
      SELECT "serial", "revokedAt" AS "at", "reason" FROM "IssuedCertificate"
      WHERE "authorityId" = ${authorityId} AND ("revokedAt", "serial") > (${last.at}, ${last.serial})
        AND ("notAfter" IS NULL OR "notAfter" > ${notExpiredBy})
      ORDER BY "revokedAt", "serial" LIMIT ${ENTRIES_AT_ONCE}`;
    parts.push(writeCrlEntries(rows));
    last = rows[ENTRIES_AT_ONCE - 1];
    await setImmediate();
  }
  return parts;
}

/** The entries are read after `row` was, so the CRL holds at least all of that revision. */
export async function signCrl(ctx: Context, row: Authority, days: number): Promise<SignedCrl> {
  const issuer = openAuthority(ctx, row);
  const previous = await readCrlHead(ctx.db.read, row);
  // RFC 5280 §3.3: an entry stays until one CRL from after the certificate's end has listed it.
  const entries = await encodeEntries(ctx.db.read, row.id, previous?.thisUpdate ?? new Date(0));
  const [number, thisUpdate] = [BigInt(previous?.number ?? 0) + 1n, ctx.clock.now()];
  const period = { thisUpdate, nextUpdate: after(thisUpdate, days * DAY) };
  return {
    authorityId: row.id,
    number: String(number),
    follows: previous?.number,
    revision: row.revision,
    ...period,
    der: new Uint8Array(writeCrl({ number, entries, ...period }, issuer)),
  };
}

export async function replaceCrl(tx: Transaction, crl: Rows.AuthorityCrl): Promise<void> {
  await tx.authorityCrl.deleteMany({ where: { authorityId: crl.authorityId } });
  // Hand-written, since a model query would copy the megabytes through base64 while everyone waits.
  await tx.execute`
    INSERT INTO "AuthorityCrl" ("authorityId", "number", "revision", "thisUpdate", "nextUpdate", "der")
    VALUES (${crl.authorityId}, ${crl.number}, ${crl.revision}, ${crl.thisUpdate}, ${crl.nextUpdate}, ${crl.der})`;
}

/** False if another node was faster: no two CRLs may have one number. */
export async function storeCrl(
  tx: Transaction,
  row: Authority,
  { follows, ...crl }: SignedCrl,
): Promise<boolean> {
  const [previous, exists] = [
    await readCrlHead(tx, row),
    await tx.authority.count({ where: { id: row.id } }),
  ];
  if (!exists || previous?.number !== follows) return false;
  await replaceCrl(tx, crl);
  return true;
}

/** Requests that arrive together wait for one signing. */
const signingsOf = perPortal(() => new Map<string, Promise<unknown>>());

async function refresh(ctx: Context, asked: Authority): Promise<void> {
  const signings = signingsOf(ctx);
  const signAnew = async (): Promise<void> => {
    const row = await requireAuthority(ctx.db.read, asked.name);
    const crl = await signCrl(ctx, row, row.crlDays);
    await ctx.db.write((tx) => storeCrl(tx, row, crl));
  };
  while (isCrlDue(asked, await readCrlHead(ctx.db.read, asked), ctx.clock.now())) {
    if (!signings.has(asked.id))
      signings.set(
        asked.id,
        signAnew().finally(() => signings.delete(asked.id)),
      );
    await signings.get(asked.id);
  }
}

/** It lists every revocation that was acknowledged before this call. */
export async function currentCrl(ctx: Context, name: string): Promise<Rows.AuthorityCrl> {
  const row = await requireAuthority(ctx.db.read, name);
  await refresh(ctx, row);
  const [crl] = await ctx.db.read.query<Rows.AuthorityCrl>`
    SELECT * FROM "AuthorityCrl" WHERE "authorityId" = ${row.id}`;
  if (!crl) throw new KeysteadError("not_found", `"${row.name}" has no CRL yet.`);
  return crl;
}

export async function refreshCrls(ctx: Context): Promise<void> {
  for (const row of await ctx.db.read.authority.findMany()) {
    // Another node may have taken it offline.
    if (!row.sealedKey) forgetKey(ctx, row);
    await refresh(ctx, row).catch((err) =>
      ctx.log.error({ err, authority: row.name }, "signing a CRL failed"),
    );
  }
}
