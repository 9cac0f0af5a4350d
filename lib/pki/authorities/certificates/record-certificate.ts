import { DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { requirePermission } from "@/lib/core/permissions/guards";
import { nothing } from "@/lib/core/permissions/permission-set";
import { sha256 } from "@/lib/formats/fingerprint";
import { formatName } from "@/lib/formats/names/name";
import { titleOf } from "@/lib/formats/x509/certificate";
import { alternativeNamesOf } from "@/lib/formats/x509/extensions";
import { recordGrantor } from "@/lib/identity";
import { insertNewCertificate } from "@/lib/pki/inventory";
import { emit } from "../events";
import { requireAuthority } from "../load-authority";
import { markRevoked } from "../revocation/revoke-certificate";
import { firstRevoked } from "../revocation/status";
import { requireMayCertify } from "./login-guard";
import type { Signed } from "./sign-certificate";

export interface Circumstances {
  /** The serial of the certificate, from the same authority, that this one succeeds. */
  replaces?: string | undefined;
  revokeOld?: boolean;
  acmeAccountId?: string;
  /** A program will renew it, so reminders start only once that is overdue. */
  renewsItself?: boolean;
  /** Others can export its key, so it will never sign anybody in. */
  keyInStore?: boolean;
}

/** The signing happened outside the transaction, and things may have changed since. */
async function requireStillAllowed(db: Reader, { authority, certificate }: Signed): Promise<void> {
  const { id, name, sealedKey } = await requireAuthority(db, authority.row.name);
  if (id !== authority.row.id || !sealedKey)
    throw new KeysteadError("authority_unavailable", `"${name}" has just been taken offline.`);
  const revoked = await firstRevoked(db, authority.chain);
  if (revoked)
    throw new KeysteadError(
      "authority_unavailable",
      `"${name}" cannot issue: "${titleOf(revoked)}" is revoked.`,
    );
  const compromised = await db.query`
    SELECT 1 FROM "IssuedCertificate"
    WHERE "keySha256" = ${sha256(certificate.spki)} AND "reason" IN ('keyCompromise', 'cACompromise') LIMIT 1`;
  if (compromised.length > 0)
    throw new KeysteadError("key_not_accepted", "This key was reported as compromised. Use a new one.");
}

async function retire(
  tx: Transaction,
  ctx: Context,
  signed: Signed,
  serial: string,
  revoke: boolean,
): Promise<void> {
  const { row } = signed.authority;
  const old = await tx.issuedCertificate.findFirst({ where: { authorityId: row.id, serial } });
  if (!old) return;
  if (old.revokedAt && old.keySha256 === sha256(signed.certificate.spki))
    throw new KeysteadError(
      "certificate_revoked",
      "A revoked certificate can be renewed only with a new key.",
    );
  await tx.issuedCertificate.update({
    where: { id: old.id },
    data: { renewedAs: signed.certificate.serial },
  });
  if (!revoke || (old.reason && old.reason !== "certificateHold")) return;
  requirePermission(ctx, "pki:authorities:revoke");
  await markRevoked(tx, ctx, row, old, "superseded");
}

export async function recordCertificate(
  tx: Transaction,
  ctx: Context,
  signed: Signed,
  { replaces, revokeOld = false, acmeAccountId, renewsItself, keyInStore }: Circumstances = {},
): Promise<void> {
  const { authority, certificate, profile } = signed;
  const { serial, notBefore, notAfter } = certificate;
  await requireStillAllowed(tx, signed);
  await requireMayCertify(tx, ctx, authority.row, certificate);
  if (replaces) await retire(tx, ctx, signed, replaces, revokeOld);

  const remindedDays = renewsItself ? Math.ceil((notAfter.getTime() - notBefore.getTime()) / DAY / 4) : null;
  await insertNewCertificate(tx, certificate, remindedDays);
  await tx.execute`
    INSERT INTO "IssuedCertificate" ("id", "authorityId", "serial", "sha256", "keySha256", "notAfter", "profile",
                                     "issuerRules", "issuedBy", "acmeAccountId")
    VALUES (${newId()}, ${authority.row.id}, ${serial}, ${certificate.sha256}, ${sha256(certificate.spki)},
            ${notAfter}, ${profile}, ${keyInStore ? JSON.stringify(nothing) : recordGrantor(ctx)}, ${ctx.actor.name}, ${acmeAccountId ?? null})`;
  await emit(tx, ctx, "certificate.issued", authority.row.name, {
    serial,
    profile,
    subject: formatName(certificate.subject),
    alternativeNames: alternativeNamesOf(certificate),
    replaces,
    acmeAccountId,
  });
}
