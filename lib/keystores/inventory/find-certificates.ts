import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { describeCertificate, summariseCertificate } from "@/lib/pki/x509/describe";
import { toCertificate } from "../entries/stored-entries";
import { findDeployed, held, originOf, placesOf, withPlaces } from "./places";
import type { InventoryCertificate, InventoryItem, InventoryQuery, Timeline } from "./schema";

const TIMELINE_MONTHS = 24;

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
  { q, role, expires }: Omit<InventoryQuery, "limit">,
  now: Date,
): Prisma.CertificateWhereInput {
  const words = matchingWords(q).map((word) => ({
    OR: [word, { links: { some: { entry: { removedIn: null, OR: [word, { keystore: word }] } } } }],
  }));
  return {
    notAfter: expires === undefined ? undefined : periodOf(expires, now),
    AND: [held(role), ...words],
  };
}

function afterCursor(cursor: string | undefined): Prisma.CertificateWhereInput {
  if (!cursor) return {};
  const [time, sha256] = cursor.split("-");
  const notAfter = new Date(Math.min(Number(time), Date.UTC(9999, 11, 31)));
  return { OR: [{ notAfter: { gt: notAfter } }, { notAfter, sha256: { gt: sha256 } }] };
}

/** What expires first comes first. */
export async function listCertificates(ctx: Context, query: InventoryQuery): Promise<Page<InventoryItem>> {
  const rows = await ctx.db.read.certificate.findMany({
    where: { ...matching(query, ctx.clock.now()), ...afterCursor(query.cursor) },
    include: withPlaces,
    orderBy: [{ notAfter: "asc" }, { sha256: "asc" }],
    take: query.limit + 1,
  });
  const deploymentsOf = await findDeployed(ctx.db.read, rows);
  return toPage(
    rows,
    query,
    (row) => `${row.notAfter.getTime()}-${row.sha256}`,
    (row) => ({
      ...summariseCertificate(toCertificate(row)),
      ...originOf(row),
      places: placesOf(row),
      deployments: deploymentsOf(row),
    }),
  );
}

export async function getCertificate(ctx: Context, sha256: string): Promise<InventoryCertificate> {
  const where = { sha256: sha256.toLowerCase().replaceAll(":", "") };
  const row = await ctx.db.read.certificate.findUnique({ where, include: withPlaces });
  if (!row) throw new KeysteadError("not_found", "There is no certificate with this fingerprint.");
  return {
    ...describeCertificate(toCertificate(row), ctx.clock.now()),
    ...originOf(row),
    places: placesOf(row),
    deployments: (await findDeployed(ctx.db.read, [row]))(row),
  };
}

export async function readTimeline(
  ctx: Context,
  query: Pick<InventoryQuery, "q" | "role">,
): Promise<Timeline> {
  const now = ctx.clock.now();
  const rows = await ctx.db.read.certificate.findMany({
    where: matching(query, now),
    select: { notAfter: true },
  });
  const monthOf = (date: Date): string => date.toISOString().slice(0, 7);
  const counts = new Map(
    Array.from({ length: TIMELINE_MONTHS }, (_, index) => [monthOf(monthStart(now, index)), 0]),
  );
  const outside = { expired: 0, later: 0 };
  for (const { notAfter } of rows) {
    const count = counts.get(monthOf(notAfter));
    if (notAfter < now) outside.expired++;
    else if (count === undefined) outside.later++;
    else counts.set(monthOf(notAfter), count + 1);
  }
  return { ...outside, months: [...counts].map(([month, count]) => ({ month, count })) };
}
