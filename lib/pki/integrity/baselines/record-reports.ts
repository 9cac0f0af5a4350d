import { hash } from "node:crypto";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { searchText } from "@/lib/core/text";
import { emit } from "../events";
import { countFindings, verdictOn } from "../findings";
import { dueAfter } from "./due-time";
import { requireBaseline } from "./find-baselines";
import { toReport } from "./find-reports";
import type { CheckResult, NewReport, Report } from "./schema";

const RETENTION = 400 * DAY;
const BATCH = 20;

function resultOf(baseline: Rows.Baseline, { failure, counts, registrySha256 }: NewReport): CheckResult {
  if (failure || !counts) return "failed";
  // Whoever can change a host's files may also swap its registry and certificate for their own.
  return registrySha256 === baseline.registrySha256 ? verdictOn(counts) : "other-registry";
}

/**
 * A failed check is audited and mailed when its result differs from the last one, not each time that it is repeated.
 */
async function record(
  tx: Transaction,
  ctx: Context,
  baseline: Rows.Baseline,
  result: CheckResult,
  input: Partial<NewReport>,
): Promise<Report> {
  const { host, files, failure, counts = countFindings([]), findings = [], exclusions = [] } = input;
  const at = ctx.clock.now();
  const row = await tx.baselineReport.create({
    data: {
      id: newId(),
      baselineId: baseline.id,
      at,
      result,
      host,
      reporter: ctx.actor.name,
      files,
      ...counts,
      failure,
      details: JSON.stringify({ findings, exclusions }),
      search: searchText(host, result, failure, findings.map(({ path }) => path).join(" ")),
    },
  });
  const report = toReport(row);
  const news = hash("sha256", JSON.stringify([result, input.registrySha256, failure, counts, findings]));
  const times =
    result === "missed" ? { dueAt: null } : { checkedAt: at, dueAt: dueAfter(at, baseline.everyHours) };
  await tx.baseline.update({ where: { id: baseline.id }, data: { result, news, ...times } });
  await tx.baselineReport.deleteMany({
    where: { baselineId: baseline.id, at: { lt: after(at, -RETENTION) } },
  });
  if (result !== "unchanged" && news !== baseline.news) {
    await emit(
      tx,
      ctx,
      "baseline.check_failed",
      baseline.name,
      { result, host, ...counts },
      { baseline, report },
    );
  }
  return report;
}

export function recordReport(ctx: Context, name: string, input: NewReport): Promise<Report> {
  return ctx.db.write(async (tx) => {
    const baseline = await requireBaseline(tx, name);
    return record(tx, ctx, baseline, resultOf(baseline, input), input);
  });
}

/** Marks and mails in one transaction, so each missed report is announced once, whichever node runs this. */
export async function recordMissedReports(ctx: Context): Promise<void> {
  const where = { dueAt: { lte: ctx.clock.now() } };
  while (await ctx.db.read.baseline.findFirst({ where, select: { id: true } }))
    await ctx.db.write(async (tx) => {
      for (const baseline of await tx.baseline.findMany({ where, take: BATCH }))
        await record(tx, ctx, baseline, "missed", {});
    });
}
