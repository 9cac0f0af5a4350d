import { after, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type Crl, crlNumberOf } from "@/lib/formats/x509/crl";
import { requireIssued } from "../certificates/find-issued";
import { endSessionsOpenedBy } from "../certificates/login-guard";
import { emit } from "../events";
import { getAuthority } from "../find-authorities";
import { inWorker } from "../in-worker";
import { type Authority, certificateOf, requireAuthority } from "../load-authority";
import type { AuthorityView } from "../schema";
import { readCrlHead, replaceCrl } from "./current-crl";

async function takeRevocations(tx: Transaction, authorityId: string, crl: Crl): Promise<void> {
  for (const { serial, at, reason } of crl.revoked) {
    const revokedAt = new Date(Math.max(at.getTime(), 1));
    await tx.execute`
      INSERT INTO "IssuedCertificate" ("id", "authorityId", "serial", "revokedAt", "reason")
      VALUES (${newId()}, ${authorityId}, ${serial}, ${revokedAt}, ${reason ?? "unspecified"})
      ON CONFLICT ("authorityId", "serial") DO UPDATE SET "revokedAt" = excluded."revokedAt", "reason" = excluded."reason"
      WHERE "IssuedCertificate"."reason" IS NULL OR "IssuedCertificate"."reason" = 'certificateHold'`;
  }
}

async function endSessionsOfListed(tx: Transaction, row: Authority, crl: Crl): Promise<void> {
  const listed = new Set(crl.revoked.map(({ serial }) => serial));
  const where = { authorityId: row.id, revokedAt: null, sha256: { not: null } };
  for (const { serial } of await tx.issuedCertificate.findMany({ where, select: { serial: true } }))
    if (listed.has(serial)) await endSessionsOpenedBy(tx, row, (await requireIssued(tx, row, serial)).parsed);
}

/** An offline authority's CRL is served as it is, so it has to be newer than the last, and to forget nothing. */
async function acceptAsCurrent(tx: Transaction, now: Date, row: Authority, crl: Crl): Promise<void> {
  const previous = await readCrlHead(tx, row);
  if (!crl.nextUpdate || crl.nextUpdate <= now)
    throw fieldError("file", "This CRL has expired, or has no nextUpdate time.");
  if (crl.thisUpdate > after(now, 5 * MINUTE)) throw fieldError("file", "This CRL is dated in the future.");
  const number = crlNumberOf(crl) ?? 0n;
  if (previous && number <= BigInt(previous.number))
    throw fieldError("file", `This CRL has the number ${number}. It needs one above ${previous.number}.`);

  const listed = new Set(crl.revoked.map(({ serial }) => serial));
  const revoked = await tx.issuedCertificate.findMany({
    where: { authorityId: row.id, revokedAt: { not: null } },
  });
  for (const { id, serial, reason, notAfter } of revoked.filter((each) => !listed.has(each.serial))) {
    if (reason === "certificateHold")
      await tx.issuedCertificate.update({ where: { id }, data: { revokedAt: null, reason: null } });
    else if (notAfter && notAfter > now)
      throw fieldError("file", `This CRL lacks the serial ${serial}, which is revoked and has not expired.`);
  }
}

/** An authority that has its key takes over the entries, and goes on numbering from there. */
export async function adoptCrl(tx: Transaction, ctx: Context, row: Authority, crl: Crl): Promise<void> {
  if (!row.sealedKey) await acceptAsCurrent(tx, ctx.clock.now(), row, crl);
  await endSessionsOfListed(tx, row, crl);
  await takeRevocations(tx, row.id, crl);
  await tx.authority.update({ where: { id: row.id }, data: { revision: row.revision + 1 } });
  const [number, previous] = [crlNumberOf(crl) ?? 0n, await readCrlHead(tx, row)];
  if (previous && number <= BigInt(previous.number)) return;
  await replaceCrl(tx, {
    authorityId: row.id,
    number: String(number),
    revision: row.revision,
    thisUpdate: crl.thisUpdate,
    nextUpdate: crl.nextUpdate ?? crl.thisUpdate,
    der: new Uint8Array(crl.der),
  });
}

async function holdsNoNews(tx: Transaction, row: Authority, crl: Crl): Promise<boolean> {
  const previous = await readCrlHead(tx, row);
  if (!previous || (crlNumberOf(crl) ?? 0n) > BigInt(previous.number)) return false;
  const where = { authorityId: row.id, revokedAt: { not: null } };
  const known = await tx.issuedCertificate.findMany({ where, select: { serial: true, reason: true } });
  const reasons = new Map(known.map(({ serial, reason }) => [serial, reason]));
  return crl.revoked.every(({ serial, reason }) => reasons.get(serial) === (reason ?? "unspecified"));
}

export async function uploadCrl(ctx: Context, name: string, file: string): Promise<AuthorityView> {
  const crl = await inWorker(
    "readCrlOf",
    "file",
    file,
    certificateOf(await requireAuthority(ctx.db.read, name)),
  );
  await ctx.db.write(async (tx) => {
    const row = await requireAuthority(tx, name);
    if (row.sealedKey && (await holdsNoNews(tx, row, crl))) return;
    await adoptCrl(tx, ctx, row, crl);
    await emit(tx, ctx, "authority.crl_uploaded", row.name, { revoked: crl.revoked.length });
  });
  return getAuthority(ctx, name);
}
