import type { Context } from "../context";
import { emit } from "../events/events";
import { readStoredValue, storeValue } from "../settings/stored-values";
import { type Checklist, type ChecklistStep, checklistCodes } from "./schema";

const HIDDEN_KEY = "checklistHidden";

export async function readChecklist(
  ctx: Context,
  features: { checklist?(ctx: Context): Promise<ChecklistStep[]> }[],
): Promise<Checklist> {
  const steps = (await Promise.all(features.map(({ checklist }) => checklist?.(ctx) ?? []))).flat();
  return {
    hidden: (await readStoredValue(ctx.db.read, HIDDEN_KEY)) === "true",
    items: checklistCodes.flatMap((code) => steps.filter((step) => step.code === code)),
  };
}

export function hideChecklist(ctx: Context, hidden: boolean): Promise<void> {
  return ctx.db.write(async (tx) => {
    if (((await readStoredValue(tx, HIDDEN_KEY)) === "true") === hidden) return;
    await storeValue(tx, HIDDEN_KEY, String(hidden));
    await emit(tx, ctx, hidden ? "checklist.hidden" : "checklist.shown", null);
  });
}
