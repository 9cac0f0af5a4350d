import { findHost } from "@/lib/automation/hosts";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { resourceNamesOf, type Workflow } from "../definition/model";
import { readWorkflow } from "../definition/read-workflow";
import { loadResources } from "./job-resources";
import { outlineOf } from "./outline";
import type { WorkflowSummary, WorkflowView } from "./schema";
import { openSource } from "./sources";
import { triggersOf } from "./triggers";

export async function requireWorkflow(db: Reader, name: string): Promise<Rows.Workflow> {
  const row = await db.workflow.findUnique({ where: { nameKey: nameKey(name) } });
  if (!row) throw new KeysteadError("not_found", `There is no workflow named "${name}".`);
  return row;
}

function toSummary(row: Omit<Rows.Workflow, "sealedSource">): WorkflowSummary {
  const { name, title, version, updatedBy } = row;
  return {
    name,
    title,
    version,
    updatedBy,
    updatedAt: row.updatedAt.toISOString(),
    nextRunAt: row.nextRunAt?.toISOString() ?? null,
  };
}

export async function listWorkflows(ctx: Context, query: ListQuery): Promise<Page<WorkflowSummary>> {
  const rows = await ctx.db.read.workflow.findMany({ ...byName(query), omit: { sealedSource: true } });
  return toPage(rows, query, (row) => row.nameKey, toSummary);
}

async function missingFor(ctx: Context, workflow: Workflow): Promise<string[]> {
  const { resources } = await loadResources(ctx, workflow);
  const missing = resourceNamesOf(workflow).flatMap((name) =>
    resources.has(name) ? [] : `There is no job resource "${name}" yet.`,
  );
  const agents = Object.values(workflow.jobs).flatMap((job) =>
    job.executable.kind === "shell" ? job.agentName : [],
  );
  for (const name of new Set(agents))
    if (!(await findHost(ctx.db.read, name)))
      missing.push(`There is no host "${name}" yet, which a shell job names as its agent.`);
  return missing;
}

export async function getWorkflow(ctx: Context, name: string): Promise<WorkflowView> {
  const row = await requireWorkflow(ctx.db.read, name);
  const [workflow, triggers] = [readWorkflow(openSource(ctx, "Workflow", row)), triggersOf(ctx, row)];
  return {
    ...toSummary(row),
    outline: outlineOf(workflow),
    parameters: Object.entries(workflow.parameters)
      .filter(([, { final }]) => !final)
      .map(([key, parameter]) => ({
        name: key,
        type: parameter.type ?? null,
        mandatory: !parameter.default,
      })),
    triggers: { ...triggers, variables: Object.keys(triggers.variables) },
    notices: [...(await missingFor(ctx, workflow)), ...workflow.notices],
  };
}

export async function workflowSavedAt(db: Reader, id: string): Promise<Date | undefined> {
  return (await db.workflow.findUnique({ where: { id }, select: { updatedAt: true } }))?.updatedAt;
}
