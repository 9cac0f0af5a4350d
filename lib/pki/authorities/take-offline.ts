import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { forgetKey, requireAuthority } from "./load-authority";
import { signCrl, storeCrl } from "./revocation/current-crl";
import type { AuthorityView } from "./schema";

/** The key goes in the same transaction in which its last CRL, a long-lasting one, is stored. */
export async function takeOffline(ctx: Context, name: string, crlDays: number): Promise<AuthorityView> {
  const row = await requireAuthority(ctx.db.read, name);
  if (!row.keyCopiedAt)
    throw new KeysteadError(
      "key_not_exported",
      `Export the key of "${row.name}" first: this is its only copy.`,
    );
  const crl = await signCrl(ctx, row, crlDays);
  await ctx.db.write(async (tx) => {
    const isCurrent = (await requireAuthority(tx, name)).revision === row.revision;
    if (!isCurrent || !(await storeCrl(tx, row, crl)))
      throw new KeysteadError("edit_conflict", `The CRL of "${row.name}" has just changed. Try again.`);
    await tx.authority.update({ where: { id: row.id }, data: { sealedKey: null } });
    await emit(tx, ctx, "authority.taken_offline", row.name, { crlUntil: crl.nextUpdate });
  });
  forgetKey(ctx, row);
  return getAuthority(ctx, name);
}
