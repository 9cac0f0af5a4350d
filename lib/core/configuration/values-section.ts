import type { z } from "zod";
import { applyChanges, type Changes, changedPaths } from "../changes";
import type { Context } from "../context";
import type { Reader, Transaction } from "../database/database";
import { parseInput } from "../parse-input";
import { requireStepUp } from "../permissions/guards";
import type { Permission } from "../permissions/tree";
import { about } from "./about";
import type { Section } from "./section";

/** A section that is one group of values, and not a list of named things. */
export function valuesSection<Values extends object>(
  group: Pick<Section, "key" | "position"> & {
    name: string;
    permission: Permission;
    schema: z.ZodType<Changes<Values>>;
    read(db: Reader): Promise<Values>;
    tidy?(values: Values): Values;
    change(tx: Transaction, ctx: Context, changes: Changes<Values>): Promise<unknown>;
  },
): Section {
  return {
    key: group.key,
    position: group.position,
    read: (ctx) => group.read(ctx.db.read),
    apply: (tx, ctx, value) =>
      about(`The ${group.name} settings`, async () => {
        const changes = parseInput(group.schema, value);
        const before = await group.read(tx);
        const after = applyChanges<Values>(before, changes as Changes<NoInfer<Values>>);
        const details = changedPaths(before, group.tidy?.(after) ?? after);
        if (details.length === 0) return [];
        requireStepUp(ctx, group.permission);
        await group.change(tx, ctx, changes);
        return [{ action: "update", kind: "settings", name: group.name, details }];
      }),
  };
}
