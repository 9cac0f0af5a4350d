import { fieldChanges } from "@/lib/core/audit/field-changes";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { recordGrantor } from "@/lib/identity";
import { mayReadKeys } from "@/lib/pki/keystores";
import { readWorkflow } from "../definition/read-workflow";
import { emit } from "../events";
import { getWorkflow, requireWorkflow } from "./find-workflows";
import type { TriggerChanges, WorkflowView } from "./schema";
import { openSource } from "./sources";
import { nextRun, sealTriggers, triggersOf, watchedCertificate } from "./triggers";
import { requireStartable } from "./workflow-columns";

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
    if (triggers.schedule && !nextRunAt) throw fieldError("schedule", "No date matches this schedule.");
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
      changes: fieldChanges(
        { ...before, variables: null },
        { ...triggers, variables: null },
        changedPaths({ variables: before.variables }, { variables: triggers.variables }),
      ),
    });
  });
  return getWorkflow(ctx, name);
}
