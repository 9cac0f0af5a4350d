import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { requirePermission } from "@/lib/core/permissions/guards";
import { authorityOf, markRevoked, withRenewals } from "@/lib/pki/authorities";
import { fingerprintsOfEntries } from "@/lib/pki/keystores";

/** By ID: every certificate that these entries hold or once held, and its renewals. */
async function issuedFor(
  tx: Transaction,
  entry: { keystoreId: string; alias: { in: string[] }; removedIn?: null },
): Promise<Map<string, Rows.IssuedCertificate>> {
  const records = new Map<string, Rows.IssuedCertificate>();
  for (const sha256 of await fingerprintsOfEntries(tx, { ...entry, type: "key" }))
    for (const record of await withRenewals(tx, sha256)) records.set(record.id, record);
  return records;
}

/**
 * A host that leaves may still have the keys from before a renewal, and any one of them would keep it trusted.
 * Returns a notice for each certificate that cannot be revoked here.
 */
export async function revokeRemovedHosts(
  tx: Transaction,
  ctx: Context,
  keystoreId: string,
  aliases: { dropped: string[]; kept: string[] },
): Promise<string[]> {
  if (aliases.dropped.length === 0) return [];
  const inUse = await issuedFor(tx, { keystoreId, alias: { in: aliases.kept }, removedIn: null });
  const notices: string[] = [];
  for (const issued of (await issuedFor(tx, { keystoreId, alias: { in: aliases.dropped } })).values()) {
    const isFinal = issued.reason !== null && issued.reason !== "certificateHold";
    const hasExpired = issued.notAfter !== null && issued.notAfter < ctx.clock.now();
    if (isFinal || hasExpired || inUse.has(issued.id)) continue;
    requirePermission(ctx, "pki:authorities:revoke");
    const authority = await authorityOf(tx, issued);
    if (authority.sealedKey) await markRevoked(tx, ctx, authority, issued, "cessationOfOperation");
    else notices.push(`"${authority.name}" is offline. Revoke ${issued.serial} where its key is kept.`);
  }
  return notices;
}
