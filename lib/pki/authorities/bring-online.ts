import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { samePublicKey } from "@/lib/formats/keys/public-key";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { inWorker } from "./in-worker";
import { certificateOf, placeOfAuthorityKey, requireAuthority } from "./load-authority";
import type { AuthorityKey, AuthorityView } from "./schema";

export async function bringOnline(ctx: Context, name: string, upload: AuthorityKey): Promise<AuthorityView> {
  const row = await requireAuthority(ctx.db.read, name);
  const key = await inWorker("readKey", upload);
  if (!samePublicKey(spkiOf(key), certificateOf(row).spki))
    throw fieldError("file", `This is not the key of "${row.name}".`, "key_mismatch");
  await ctx.db.write(async (tx) => {
    const current = await requireAuthority(tx, name);
    if (current.sealedKey && current.keyCopiedAt) return;
    const sealedKey = ctx.sealer.seal(placeOfAuthorityKey(row.id), key);
    const data = { sealedKey, keyCopiedAt: ctx.clock.now(), revision: { increment: 1 } };
    await tx.authority.updateMany({ where: { id: row.id }, data });
    await emit(tx, ctx, "authority.brought_online", row.name);
  });
  return getAuthority(ctx, name);
}
