import { fieldChanges } from "@/lib/core/audit/field-changes";
import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { requireFreeName } from "@/lib/core/free-name";
import { emit } from "../events";
import { getSecret, requireSecret } from "./find-secrets";
import type { Secret, SecretChanges } from "./schema";
import { withSearch } from "./secret-columns";

export async function updateSecret(ctx: Context, name: string, changes: SecretChanges): Promise<Secret> {
  const updated = await ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    const data = withSearch({ ...secret, ...changes });
    if (changedPaths(secret, data).length === 0) return secret;
    await requireFreeName(tx.secret, "a secret", data.name, data.id);
    await emit(tx, ctx, "secret.updated", secret.name, {
      ...changes,
      changes: fieldChanges(secret, { ...secret, ...changes }),
    });
    return tx.secret.update({ where: { id: secret.id }, data });
  });
  return getSecret(ctx, updated.name);
}
