import type { Context } from "@/lib/core/context";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { emit } from "../events";
import { getSecret } from "./find-secrets";
import type { NewSecret, Secret } from "./schema";
import { valueColumns, withSearch } from "./secret-columns";

export async function createSecret(ctx: Context, input: NewSecret): Promise<Secret> {
  const { name, description = "" } = input;
  const data = withSearch({
    id: newId(),
    name,
    description,
    version: 1,
    ...(await valueColumns(ctx, input)),
  });
  await ctx.db.write(async (tx) => {
    await requireFreeName(tx.secret, "a secret", data.name, data.id);
    await tx.secret.create({ data });
    await emit(tx, ctx, "secret.created", name, { recipient: data.recipientSha256 });
  });
  return getSecret(ctx, name);
}
