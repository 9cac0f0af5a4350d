import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Change } from "@/lib/core/configuration/schema";
import { applyEach, type Entry, entriesOf, type Section } from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { parseInput } from "@/lib/core/parse-input";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import { addRole, changeRole, fieldsOfRole } from "./save-role";
import { newRoleSchema, type RoleFields, roleChangesSchema } from "./schema";

function asSets({ grants, exclusions, ...rest }: RoleFields): RoleFields {
  return { ...rest, grants: [...new Set(grants)].sort(), exclusions: [...new Set(exclusions)].sort() };
}

function describe({ grants, exclusions }: RoleFields): string[] {
  const lines = [...grants.map((path) => `grants ${path}`), ...exclusions.map((path) => `excludes ${path}`)];
  return lines.length > 0 ? lines : ["grants nothing"];
}

export function applyRoles(tx: Transaction, ctx: Context, entries: Entry[]): Promise<Change[]> {
  return applyEach("role", entries, async (entry) => {
    const row = await tx.role.findUnique({ where: { nameKey: nameKey(entry.name) } });
    const before = row && fieldsOfRole(row);
    const fields = before
      ? applyChanges(before, parseInput(roleChangesSchema, entry))
      : parseInput(newRoleSchema, entry);
    if (before && changedPaths(asSets(before), asSets(fields)).length === 0) return undefined;
    requireStepUp(ctx, "identity:roles:manage");
    await (row ? changeRole(tx, ctx, row, fields) : addRole(tx, ctx, fields));
    return { action: row ? "update" : "create", details: describe(fields) };
  });
}

export const rolesSection: Section = {
  key: "roles",
  position: 20,

  async read(ctx) {
    const rows = await ctx.db.read.role.findMany({ where: { builtIn: false }, orderBy: { nameKey: "asc" } });
    return rows.map(fieldsOfRole);
  },
  apply: async (tx, ctx, value) => applyRoles(tx, ctx, await entriesOf("role", value)),
};
