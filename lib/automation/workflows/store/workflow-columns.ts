import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { searchText } from "@/lib/core/text";
import type { Workflow } from "../definition/model";
import { prepareOrder } from "../engine/prepare-order";
import type { Triggers } from "./schema";
import { sealSource } from "./sources";
import type { TrustMark } from "./trust-mark";
import { markBy } from "./trust-mark";

type Columns = Pick<
  Rows.Workflow,
  "title" | "sealedSource" | keyof TrustMark | "updatedAt" | "updatedBy" | "search"
>;

export function columnsOf(
  ctx: Context,
  id: string,
  name: string,
  source: string,
  { title }: Workflow,
): Columns {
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
export function requireStartable(workflow: Workflow, { schedule, keystore, variables }: Triggers): void {
  if (schedule || keystore) prepareOrder(workflow, variables);
}
