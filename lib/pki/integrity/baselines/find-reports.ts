import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newestFirst, type Page, toPage } from "@/lib/core/paging";
import { requireBaseline } from "./find-baselines";
import type { CheckResult, Report, ReportQuery, ReportSummary } from "./schema";

function toSummary(row: Omit<Rows.BaselineReport, "details" | "search">): ReportSummary {
  const { id, at, result, host, reporter, files, created, altered, deleted, unreadable, failure } = row;
  const counts = { created, altered, deleted, unreadable };
  return {
    id,
    at: at.toISOString(),
    result: result as CheckResult,
    host,
    reporter,
    files,
    ...counts,
    failure,
  };
}

export function toReport(row: Rows.BaselineReport): Report {
  return { ...toSummary(row), ...JSON.parse(row.details) };
}

export async function listReports(
  ctx: Context,
  name: string,
  query: ReportQuery,
): Promise<Page<ReportSummary>> {
  const { id } = await requireBaseline(ctx.db.read, name);
  const rows = await ctx.db.read.baselineReport.findMany({
    ...newestFirst(query, { baselineId: id, result: query.result }),
    omit: { details: true, search: true },
  });
  return toPage(rows, query, (row) => row.id, toSummary);
}

export async function getReport(ctx: Context, name: string, id: string): Promise<Report> {
  const baseline = await requireBaseline(ctx.db.read, name);
  const row = await ctx.db.read.baselineReport.findFirst({ where: { id, baselineId: baseline.id } });
  if (!row) throw new KeysteadError("not_found", `"${baseline.name}" has no such report.`);
  return toReport(row);
}
