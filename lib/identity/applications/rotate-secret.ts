import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken, newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import { requireApplication, toApplication } from "./find-applications";
import type { SavedApplication } from "./schema";
import { hasSecret } from "./store-application";

/** The old secret stops working at once. People stay signed in. */
export function rotateSecret(ctx: Context, name: string): Promise<SavedApplication> {
  return ctx.db.write(async (tx) => {
    const row = await requireApplication(tx, name);
    const fields = toApplication(row);
    if (!hasSecret(fields)) throw new KeysteadError("invalid_input", `"${row.name}" has no secret.`);
    const clientSecret = newToken();
    await tx.application.update({ where: { id: row.id }, data: { secretHash: hashToken(clientSecret) } });
    await emit(tx, ctx, "application.secret_rotated", row.name);
    return { ...fields, clientSecret };
  });
}
