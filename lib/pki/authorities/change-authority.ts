import { applyChanges, type Changes, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Reader } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { parseSubtrees } from "@/lib/formats/x509/subtrees";
import { dropUnusedCertificates } from "@/lib/pki/inventory";
import { refuseIfLoginNames, requireMayControl } from "./certificates/login-guard";
import { emit } from "./events";
import { getAuthority, parentOf } from "./find-authorities";
import { type Authority, chainOf, forgetKey, requireAuthority } from "./load-authority";
import { SUBORDINATE } from "./profiles/built-in-profiles";
import { findProfile } from "./profiles/find-profiles";
import { markRevoked } from "./revocation/revoke-certificate";
import { firstRevoked } from "./revocation/status";
import { type AcmeSettings, type AuthoritySettings, type AuthorityView, parseAcmeSettings } from "./schema";

async function checkAcme(db: Reader, acme: AcmeSettings): Promise<void> {
  const profile = await findProfile(db, acme.profile);
  if (!profile || profile.name === SUBORDINATE)
    throw fieldError("acme.profile", "Choose a profile for servers.");
  parseSubtrees("acme.allowedNames", acme.allowedNames);
  if (acme.enabled && acme.allowedNames.length === 0)
    throw fieldError("acme.allowedNames", "Name at least one domain for which ACME may issue.");
}

export async function updateAuthority(
  ctx: Context,
  name: string,
  changes: Changes<AuthoritySettings>,
): Promise<AuthorityView> {
  await ctx.db.write(async (tx) => {
    const row = await requireAuthority(tx, name);
    const before = { crlDays: row.crlDays, acme: parseAcmeSettings(row.acme) };
    const { crlDays, acme } = applyChanges(before, changes);
    if (changedPaths(before, { crlDays, acme }).length === 0) return;
    await checkAcme(tx, acme);
    const revision = row.revision + (crlDays === row.crlDays ? 0 : 1);
    await tx.authority.update({
      where: { id: row.id },
      data: { crlDays, revision, acme: JSON.stringify(acme) },
    });
    await emit(tx, ctx, "authority.updated", row.name, changes);
  });
  return getAuthority(ctx, name);
}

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

/** Takes its key and its records along. A parent that is online revokes it. */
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
