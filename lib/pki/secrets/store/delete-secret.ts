import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireSecret } from "./find-secrets";

export function deleteSecret(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const secret = await requireSecret(tx, name);
    await tx.secret.delete({ where: { id: secret.id } });
    await emit(tx, ctx, "secret.deleted", secret.name);
  });
}
