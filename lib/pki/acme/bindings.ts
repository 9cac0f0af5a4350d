import { randomBytes } from "node:crypto";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type ListQuery, type Page, toPage } from "@/lib/core/paging";
import type { SealedPlace } from "@/lib/core/sealing";
import { searchText } from "@/lib/core/text";
import { recordGrantor } from "@/lib/identity";
import { requireAuthority } from "@/lib/pki/authorities";
import { emit } from "./events";
import type { Binding, CreatedBinding } from "./schema";

export function placeOfBindingKey(id: string): SealedPlace {
  return `AcmeBinding.sealedKey:${id}`;
}

/** A key that admits one ACME account. */
export function createBinding(ctx: Context, name: string, label: string): Promise<CreatedBinding> {
  const [id, createdAt, key] = [newId(), ctx.clock.now(), randomBytes(32)];
  // A key that began with a hyphen would pass for a flag on a client's command line.
  key[0] = key.readUInt8(0) & 0x7f;
  return ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const sealedKey = ctx.sealer.seal(placeOfBindingKey(id), key);
    await tx.acmeBinding.create({
      data: { id, authorityId: authority.id, label, sealedKey, createdAt, grantor: recordGrantor(ctx) },
    });
    await emit(tx, ctx, "acme.binding_created", authority.name, { id, label });
    return { id, label, createdAt: createdAt.toISOString(), key: key.toString("base64url") };
  });
}

/** Those that no account has used yet. */
export async function listBindings(ctx: Context, name: string, query: ListQuery): Promise<Page<Binding>> {
  const where = { authorityId: (await requireAuthority(ctx.db.read, name)).id, id: { lt: query.cursor } };
  const rows = await ctx.db.read.acmeBinding.findMany({ where, orderBy: { id: "desc" } });
  return toPage(
    rows.filter(({ label }) => searchText(label).includes(searchText(query.q))),
    query,
    ({ id }) => id,
    ({ id, label, createdAt }) => ({ id, label, createdAt: createdAt.toISOString() }),
  );
}

export function deleteBinding(ctx: Context, name: string, id: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const { count } = await tx.acmeBinding.deleteMany({ where: { id, authorityId: authority.id } });
    if (count === 0)
      throw new KeysteadError("not_found", "There is no such binding key. It may have been used.");
    await emit(tx, ctx, "acme.binding_deleted", authority.name, { id });
  });
}
