import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { samePublicKey } from "@/lib/formats/keys/public-key";
import type { ExportedFile } from "@/lib/pki/keystores";
import { exportedFile } from "@/lib/pki/keystores";
import { requireMayControl } from "./certificates/login-guard";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { inWorker } from "./in-worker";
import {
  certificateOf,
  chainOf,
  forgetKey,
  placeOfAuthorityKey,
  requireAuthority,
  unsealKey,
} from "./load-authority";
import { signCrl, storeCrl } from "./revocation/current-crl";
import type { AuthorityExport, AuthorityKey, AuthorityView } from "./schema";

/** Nothing leaves until its audit row is on disk. */
export async function exportAuthorityKey(
  ctx: Context,
  name: string,
  { format, password }: AuthorityExport,
): Promise<ExportedFile> {
  const row = await requireAuthority(ctx.db.read, name);
  certificateOf(row);
  const content = await inWorker("writeKeyFile", unsealKey(ctx, row), chainOf(row), format, password);
  await ctx.db.write(async (tx) => {
    await requireMayControl(tx, ctx, row);
    await tx.authority.updateMany({ where: { id: row.id }, data: { keyCopiedAt: ctx.clock.now() } });
    await emit(tx, ctx, "authority.key_exported", row.name, { format });
  });
  return exportedFile(row.name, format === "pem" ? "pem" : "p12", content);
}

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
