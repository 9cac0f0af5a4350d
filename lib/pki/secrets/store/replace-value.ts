import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../events";
import { getSecret, requireSecret } from "./find-secrets";
import type { NewValue, Secret } from "./schema";
import { valueColumns, withSearch } from "./secret-columns";

export async function replaceValue(ctx: Context, name: string, input: NewValue): Promise<Secret> {
  const columns = await valueColumns(ctx, input);
  await ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    if (input.basedOn !== undefined && input.basedOn !== secret.version)
      throw new KeysteadError(
        "edit_conflict",
        `Someone else has just given "${secret.name}" a new value. Look at it first.`,
      );
    if (columns.value === secret.value && columns.recipientSha256 === secret.recipientSha256) return;
    const data = withSearch({ ...secret, ...columns, version: secret.version + 1 });
    await tx.secret.update({ where: { id: secret.id }, data });
    await emit(tx, ctx, "secret.encrypted_again", secret.name, { recipient: data.recipientSha256 });
  });
  return getSecret(ctx, name);
}
