import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requireAuthority } from "@/lib/pki/authorities";
import { emit } from "./events";

/** Its certificates stay valid. */
export function revokeAcmeAccount(ctx: Context, name: string, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const account = await tx.acmeAccount.findFirst({ where: { id, authorityId: authority.id } });
    if (!account) throw new KeysteadError("not_found", "There is no such ACME account.");
    if (account.status === "revoked") return;
    await tx.acmeAccount.update({ where: { id }, data: { status: "revoked" } });
    await emit(tx, ctx, "acme.account_revoked", authority.name, { id });
  });
}
