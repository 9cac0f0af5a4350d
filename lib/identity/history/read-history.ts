import { DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { dayOf } from "./record-login";
import type { LoginDay, LoginEvent, LoginEventQuery } from "./schema";

const DAYS_COUNTED = 30;

export async function listLogins(ctx: Context, query: LoginEventQuery): Promise<Page<LoginEvent>> {
  const rows = await ctx.db.read.loginEvent.findMany({
    where: {
      id: { lt: query.cursor ? Number(query.cursor) : undefined },
      nameKey: query.account && nameKey(query.account),
      succeeded: query.outcome && query.outcome === "succeeded",
      AND: matchingWords(query.q),
    },
    orderBy: { id: "desc" },
    take: query.limit + 1,
  });
  return toPage(
    rows,
    query,
    (row) => row.id,
    ({ id, at, succeeded, account, services, reason, count, address, userAgent }) => ({
      ...{ id, at: at.toISOString(), succeeded, account },
      ...{ services: JSON.parse(services), reason, count, address, userAgent },
    }),
  );
}

/** Oldest first, with the days on which nothing happened. */
export async function countLoginsByDay(ctx: Context): Promise<LoginDay[]> {
  const first = dayOf(ctx.clock.now()) - DAYS_COUNTED + 1;
  const sums = await ctx.db.read.loginEvent.groupBy({
    by: ["day", "succeeded"],
    where: { day: { gte: first } },
    _sum: { count: true },
  });
  const sumOf = (day: number, succeeded: boolean): number =>
    sums.find((sum) => sum.day === day && sum.succeeded === succeeded)?._sum.count ?? 0;
  return Array.from({ length: DAYS_COUNTED }, (_, index) => first + index).map((day) => ({
    date: new Date(day * DAY).toISOString().slice(0, 10),
    succeeded: sumOf(day, true),
    failed: sumOf(day, false),
  }));
}

export async function countLoginsToday({ db, clock }: Context, succeeded: boolean): Promise<number> {
  const where = { day: dayOf(clock.now()), succeeded };
  return (await db.read.loginEvent.aggregate({ where, _sum: { count: true } }))._sum.count ?? 0;
}
