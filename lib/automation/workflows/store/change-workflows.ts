import { isAnyRedirectedSince } from "@/lib/automation/hosts";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { recordGrantor } from "@/lib/identity";
import { mayReadKeys } from "@/lib/pki/keystores";
import type { Workflow } from "../definition/model";
import { readWorkflow } from "../definition/read-workflow";
import { prepareOrder } from "../engine/prepare-order";
import { emit } from "../events";
import { getWorkflow, requireWorkflow } from "./find-workflows";
import type { NewSource, SourceChange, SourceView, TriggerChanges, Triggers, WorkflowView } from "./schema";
import { openSource, readUpload, requireVersion, sealSource } from "./sources";
import { nextRun, sealTriggers, triggersOf, watchedCertificate } from "./triggers";
import { markBy, type TrustMark, wouldKeepMark } from "./trust-mark";

type Columns = Pick<
  Rows.Workflow,
  "title" | "sealedSource" | keyof TrustMark | "updatedAt" | "updatedBy" | "search"
>;

function columnsOf(ctx: Context, id: string, name: string, source: string, { title }: Workflow): Columns {
  return {
    title: title.slice(0, 200).toWellFormed(),
    sealedSource: sealSource(ctx, "Workflow", id, source),
    ...markBy(ctx),
    updatedAt: ctx.clock.now(),
    updatedBy: ctx.actor.name,
    search: searchText(name, title),
  };
}

/** An order that starts by itself has nobody to ask for a mandatory variable. */
function requireStartable(workflow: Workflow, { schedule, keystore, variables }: Triggers): void {
  if (schedule || keystore) prepareOrder(workflow, variables);
}

export async function createWorkflow(
  ctx: Context,
  { name, source: upload }: NewSource,
): Promise<WorkflowView> {
  const [[source, workflow], id] = [readUpload(upload, readWorkflow), newId()];
  const triggers = {
    schedule: "",
    timeZone: workflow.timeZone?.slice(0, 64).trim() || "UTC",
    keystore: "",
    alias: "",
    notify: "",
    variables: {},
  };
  await ctx.db.write(async (tx) => {
    await requireFreeName(tx.workflow, "a workflow", name);
    const data = {
      id,
      name,
      nameKey: nameKey(name),
      version: 1,
      sealedTriggers: sealTriggers(ctx, id, triggers),
    };
    await tx.workflow.create({ data: { ...data, ...columnsOf(ctx, id, name, source, workflow) } });
    await emit(tx, ctx, "workflow.created", name);
  });
  return getWorkflow(ctx, name);
}

/** The file may hold passwords, so reading it is recorded. */
export async function readWorkflowSource(ctx: Context, name: string): Promise<SourceView> {
  const row = await requireWorkflow(ctx.db.read, name);
  await ctx.db.write((tx) => emit(tx, ctx, "workflow.read", row.name, { version: row.version }));
  return { source: openSource(ctx, "Workflow", row), version: row.version };
}

/** Orders that have started go on with the workflow as it was. */
export async function replaceWorkflow(
  ctx: Context,
  name: string,
  change: SourceChange,
): Promise<WorkflowView> {
  const [source, workflow] = readUpload(change.source, readWorkflow);
  await ctx.db.write(async (tx) => {
    const row = await requireWorkflow(tx, name);
    requireVersion(row, change.basedOn);
    const isSame = source === openSource(ctx, "Workflow", row) && wouldKeepMark(ctx, row);
    if (isSame && !(await isAnyRedirectedSince(tx, row.updatedAt))) return;
    const triggers = triggersOf(ctx, row);
    requireStartable(workflow, triggers);
    const columns = columnsOf(ctx, row.id, row.name, source, workflow);
    // Whoever saves the file has not seen the values that someone else gave the triggers.
    columns.trusted &&= row.trusted || Object.keys(triggers.variables).length === 0;
    await tx.workflow.update({ where: { id: row.id }, data: { ...columns, version: row.version + 1 } });
    await emit(tx, ctx, "workflow.updated", row.name, { version: row.version + 1 });
  });
  return getWorkflow(ctx, name);
}

export async function changeTriggers(
  ctx: Context,
  name: string,
  { variables, ...changes }: TriggerChanges,
): Promise<WorkflowView> {
  await ctx.db.write(async (tx) => {
    const row = await requireWorkflow(tx, name);
    const before = triggersOf(ctx, row);
    const triggers = { ...applyChanges(before, changes), variables: variables ?? before.variables };
    requireStartable(readWorkflow(openSource(ctx, "Workflow", row)), triggers);
    const [nextRunAt, watched] = [nextRun(triggers, ctx.clock.now()), await watchedCertificate(tx, triggers)];
    if (triggers.schedule && !nextRunAt) throw fieldError("schedule", "This time never comes.");
    if (triggers.keystore && !watched)
      throw fieldError("alias", `"${triggers.keystore}" has no certificate "${triggers.alias}".`);
    const grantor = recordGrantor(ctx);
    const givesVariables = Object.keys(variables ?? {}).length > 0;
    const trusted = row.trusted && (mayReadKeys(ctx) || !givesVariables);
    const variablesGrantor = givesVariables ? grantor : variables ? null : row.variablesGrantor;
    const isSameGrantor = grantor === row.triggersGrantor && variablesGrantor === row.variablesGrantor;
    if (isSameGrantor && changedPaths(before, triggers).length === 0) return;
    await tx.workflow.update({
      where: { id: row.id },
      data: {
        sealedTriggers: sealTriggers(ctx, row.id, triggers),
        nextRunAt,
        watched,
        trusted,
        variablesGrantor,
        triggersGrantor: grantor,
      },
    });
    await emit(tx, ctx, "workflow.triggers_changed", row.name, {
      ...triggers,
      variables: Object.keys(triggers.variables),
    });
  });
  return getWorkflow(ctx, name);
}

export function deleteWorkflow(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireWorkflow(tx, name);
    await tx.workflow.delete({ where: { id: row.id } });
    await emit(tx, ctx, "workflow.deleted", row.name);
  });
}
