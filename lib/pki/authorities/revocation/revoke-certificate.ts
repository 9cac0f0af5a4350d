import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requirePermission } from "@/lib/core/permissions/guards";
import type { Reason } from "@/lib/formats/x509/reasons";
import { getIssued, requireIssued } from "../certificates/find-issued";
import { endSessionsOpenedBy, requireMayCertify } from "../certificates/login-guard";
import type { IssuedView } from "../certificates/schema";
import { emit } from "../events";
import { type Authority, requireAuthority } from "../load-authority";
import { SUBORDINATE } from "../profiles/built-in-profiles";
import { isGraver } from "./revocation-rules";

async function setStatus(
  tx: Transaction,
  authority: Authority,
  { id }: Rows.IssuedCertificate,
  data: Pick<Rows.IssuedCertificate, "revokedAt" | "reason">,
): Promise<void> {
  if (!authority.sealedKey) {
    const message = `"${authority.name}" is offline. Revoke where its key is kept, and upload the new CRL.`;
    throw new KeysteadError("authority_unavailable", message);
  }
  await tx.issuedCertificate.update({ where: { id }, data });
  await tx.authority.update({ where: { id: authority.id }, data: { revision: { increment: 1 } } });
}

export async function markRevoked(
  tx: Transaction,
  ctx: Context,
  authority: Authority,
  issued: Rows.IssuedCertificate,
  reason: Reason,
): Promise<void> {
  if (!isGraver(reason, issued.reason))
    throw new KeysteadError("certificate_revoked", `This certificate is already revoked (${issued.reason}).`);
  await setStatus(tx, authority, issued, { revokedAt: issued.revokedAt ?? ctx.clock.now(), reason });
  await endSessionsOpenedBy(tx, authority, (await requireIssued(tx, authority, issued.serial)).parsed);
  const action = reason === "certificateHold" ? "certificate.held" : "certificate.revoked";
  await emit(tx, ctx, action, authority.name, { serial: issued.serial, sha256: issued.sha256, reason });
}

export async function revokeCertificate(
  ctx: Context,
  name: string,
  serial: string,
  reason: Reason,
): Promise<IssuedView> {
  await ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const issued = await requireIssued(tx, authority, serial);
    if (issued.profile !== SUBORDINATE) return markRevoked(tx, ctx, authority, issued, reason);
    requirePermission(ctx, "pki:authorities:manage");
    await markRevoked(tx, ctx, authority, issued, reason);
    // A renewed CA has several certificates, and any one of them would keep it trusted.
    const where = { authorityId: authority.id, keySha256: issued.keySha256, revokedAt: null };
    for (const other of await tx.issuedCertificate.findMany({ where }))
      await markRevoked(tx, ctx, authority, other, reason);
  });
  return getIssued(ctx, name, serial);
}

export async function releaseCertificate(ctx: Context, name: string, serial: string): Promise<IssuedView> {
  await ctx.db.write(async (tx) => {
    const authority = await requireAuthority(tx, name);
    const issued = await requireIssued(tx, authority, serial);
    if (issued.reason !== "certificateHold") {
      const state = issued.reason ? `revoked for good (${issued.reason})` : "not on hold";
      throw new KeysteadError("certificate_not_held", `This certificate is ${state}.`);
    }
    if (issued.profile === SUBORDINATE) requirePermission(ctx, "pki:authorities:manage");
    await requireMayCertify(tx, ctx, authority, issued.parsed);
    await setStatus(tx, authority, issued, { revokedAt: null, reason: null });
    await emit(tx, ctx, "certificate.released", authority.name, {
      serial: issued.serial,
      sha256: issued.sha256,
    });
  });
  return getIssued(ctx, name, serial);
}
