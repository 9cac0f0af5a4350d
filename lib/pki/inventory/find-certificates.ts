import { setImmediate } from "node:timers/promises";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Prisma, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answersTo } from "@/lib/core/hooks";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { describeCertificate, summariseCertificate } from "@/lib/formats/x509/describe";
import type { CertificateFilter } from "./holders";
import { certificateHolders, held } from "./holders";
import type { InventoryCertificate, InventoryItem, InventoryQuery, Timeline } from "./schema";
import { toCertificate } from "./stored-certificates";
import { findUsages } from "./usages";

const TIMELINE_MONTHS = 24;
const NEAR = 100;

function monthStart(date: Date, monthsLater: number): Date {
  return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + monthsLater));
}

function periodOf(expires: string, now: Date): Prisma.DateTimeFilter {
  if (expires === "past") return { lt: now };
  if (expires === "future") return { gte: now };
  if (expires === "later") return { gte: monthStart(now, TIMELINE_MONTHS) };
  if (!expires.includes("-")) return { gte: now, lt: after(now, Number(expires) * DAY) };
  const start = new Date(expires);
  const end = monthStart(start, 1);
  // As on the timeline, what has already expired this month counts as past.
  return { gte: start < now && now < end ? now : start, lt: end };
}

export function matching(
  ctx: Context,
  { q, role, expires }: Omit<InventoryQuery, "limit">,
  now = ctx.clock.now(),
): CertificateFilter {
  const holders = answersTo(ctx, certificateHolders);
  const words = matchingWords(q).map((word) => ({
    OR: [word, ...holders.flatMap((holder) => holder.found?.(word) ?? [])],
  }));
  return {
    notAfter: expires === undefined ? undefined : periodOf(expires, now),
    AND: [held(ctx, role), ...words],
  };
}

/** The earliest end among the certificates of key pairs. */
export async function firstKeyPairExpiry(ctx: Context): Promise<Date | undefined> {
  const where = matching(ctx, { role: "own" });
  const orderBy = { notAfter: "asc" } as const;
  return (await ctx.db.read.certificate.findFirst({ where, orderBy, select: { notAfter: true } }))?.notAfter;
}

function afterCursor(cursor: string | undefined): CertificateFilter {
  if (!cursor) return {};
  const [time, sha256] = cursor.split("-");
  const notAfter = new Date(Math.min(Number(time), Date.UTC(9999, 11, 31)));
  return {
    AND: { notAfter: { gte: notAfter } },
    OR: [{ notAfter: { gt: notAfter } }, { sha256: { gt: sha256 } }],
  };
}

/**
 * PostgreSQL plans a scan of the whole table unless the query bounds it. So the page is first looked for among the next
 * few certificates, which usually suffices.
 */
async function readPage(ctx: Context, query: InventoryQuery): Promise<Rows.Certificate[]> {
  const db = ctx.db.read;
  const [filter, onward] = [matching(ctx, query), afterCursor(query.cursor)];
  const orderBy: Prisma.CertificateOrderByWithRelationInput[] = [{ notAfter: "asc" }, { sha256: "asc" }];
  const read = (among: CertificateFilter): Promise<Rows.Certificate[]> =>
    db.certificate.findMany({
      where: { AND: [filter, among] },
      orderBy,
      take: query.limit + 1,
    });
  const next = await db.certificate.findMany({
    where: { notAfter: filter.notAfter, ...onward },
    select: { sha256: true },
    orderBy,
    take: NEAR,
  });
  const near = await read({ sha256: { in: next.map(({ sha256 }) => sha256) } });
  return near.length > query.limit || next.length < NEAR ? near : read(onward);
}

/** What expires first comes first. */
export async function listCertificates(ctx: Context, query: InventoryQuery): Promise<Page<InventoryItem>> {
  const rows = await readPage(ctx, query);
  const usagesOf = await findUsages(ctx.db.read, ctx, rows);
  return toPage(
    rows,
    query,
    (row) => `${row.notAfter.getTime()}-${row.sha256}`,
    (row) => ({
      ...summariseCertificate(toCertificate(row)),
      ...usagesOf(row),
    }),
  );
}

export async function getCertificate(ctx: Context, sha256: string): Promise<InventoryCertificate> {
  const where = { sha256: sha256.toLowerCase().replaceAll(":", "") };
  const row = await ctx.db.read.certificate.findUnique({ where });
  if (!row) throw new KeysteadError("not_found", "There is no certificate with this fingerprint.");
  return {
    ...describeCertificate(toCertificate(row), ctx.clock.now()),
    ...(await findUsages(ctx.db.read, ctx, [row]))(row),
  };
}

export async function readTimeline(
  ctx: Context,
  query: Pick<InventoryQuery, "q" | "role">,
): Promise<Timeline> {
  const now = ctx.clock.now();
  const count = async (expires: string): Promise<number> => {
    // SQLite counts on this thread, so other requests get a turn between the periods.
    await setImmediate();
    return ctx.db.read.certificate.count({ where: matching(ctx, { ...query, expires }, now) });
  };
  const months: Timeline["months"] = [];
  for (let index = 0; index < TIMELINE_MONTHS; index++) {
    const month = monthStart(now, index).toISOString().slice(0, 7);
    months.push({ month, count: await count(month) });
  }
  return { expired: await count("past"), later: await count("later"), months };
}
