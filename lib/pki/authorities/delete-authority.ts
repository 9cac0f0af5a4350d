import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { dropUnusedCertificates } from "@/lib/pki/inventory";
import { refuseIfLoginNames, requireMayControl } from "./certificates/login-guard";
import { emit } from "./events";
import { parentOf } from "./find-authorities";
import { type Authority, chainOf, forgetKey, requireAuthority } from "./load-authority";
import { markRevoked } from "./revocation/revoke-certificate";
import { firstRevoked } from "./revocation/status";

async function reasonToKeep(db: Reader, ctx: Context, row: Authority): Promise<string | undefined> {
  const child = await db.authority.findFirst({ where: { parentId: row.id } });
  if (child) return `Delete its subordinate "${child.name}" first.`;
  const { tls, clientCertificates } = ctx.config;
  const named = [...(tls?.source === "authority" ? [tls.authority] : []), ...clientCertificates.authorities];
  if (named.map(nameKey).includes(nameKey(row.name))) return "The portal's TLS settings name it.";
  if (await firstRevoked(db, chainOf(row))) return undefined;
  const where = { authorityId: row.id, revokedAt: null, notAfter: { gt: ctx.clock.now() } };
  const valid = await db.issuedCertificate.count({ where });
  return valid > 0
    ? `It has ${counted(valid, "valid certificate")}, which nobody could revoke afterwards.`
    : undefined;
}

/** Deletes its key and its records too. If its parent is online, that revokes it. */
export async function deleteAuthority(ctx: Context, name: string): Promise<void> {
  const deleted = await ctx.db.write(async (tx) => {
    const row = await requireAuthority(tx, name);
    await requireMayControl(tx, ctx, row);
    await refuseIfLoginNames(tx, row);
    const reason = await reasonToKeep(tx, ctx, row);
    if (reason) throw new KeysteadError("in_use", `"${row.name}" cannot be deleted. ${reason}`);
    const parent = await parentOf(tx, row);
    if (parent?.sealedKey) {
      const where = { authorityId: parent.id, keySha256: row.keySha256, revokedAt: null };
      for (const issued of await tx.issuedCertificate.findMany({ where }))
        await markRevoked(tx, ctx, parent, issued, "cessationOfOperation");
    }
    await tx.authority.delete({ where: { id: row.id } });
    await dropUnusedCertificates(tx, ctx);
    await emit(tx, ctx, "authority.deleted", row.name, { sha256: row.sha256 });
    return row;
  });
  forgetKey(ctx, deleted);
}
