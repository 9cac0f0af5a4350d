import { DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { leafOf } from "@/lib/formats/keystore/entry";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { certifyEntry, findIssuedRecords, readRevocationReasons } from "@/lib/pki/authorities";
import type { StoredEntry } from "@/lib/pki/keystores";
import { renewEntry } from "@/lib/pki/keystores";
import type { Content } from "./content";
import { isApproved } from "./release-rules";
import { dueAt, lifetimeOf } from "./schedule";
import type { Deployment } from "./stored-deployment";

/** Those from an authority here, and self-signed ones, unless a bundle's other hosts trust that very certificate. */
export async function renewablePairs(
  db: Reader,
  { bundleId }: Deployment,
  { pairs }: Content,
): Promise<StoredEntry[]> {
  const issued = await findIssuedRecords(
    db,
    pairs.map((pair) => leafOf(pair).sha256),
  );
  return pairs.filter(
    (pair) =>
      issued.some(({ sha256 }) => sha256 === leafOf(pair).sha256) ||
      (!bundleId && isSelfSigned(leafOf(pair))),
  );
}

export async function nextRenewal(
  db: Reader,
  deployment: Deployment,
  content: Content,
): Promise<Date | null> {
  const pairs = deployment.settings.automatic ? await renewablePairs(db, deployment, content) : [];
  return pairs.length === 0
    ? null
    : new Date(Math.min(...pairs.map((pair) => dueAt(leafOf(pair), deployment).getTime())));
}

/**
 * A renewal certifies the entry's key for the names in the entry's certificate, and whoever uploads a store chooses
 * both. Without this check, the right to change keystores would include the right to issue certificates.
 */
export function whyNotRenewed(deployment: Deployment, pair: StoredEntry): string | undefined {
  if (pair.keyOrigin === "generated" || isApproved(deployment, pair) || isSelfSigned(leafOf(pair)))
    return undefined;
  return `The key of "${pair.alias}" was not generated for that entry. Save the deployment again to have it renewed.`;
}

export async function renewPair(
  ctx: Context,
  deployment: Deployment,
  pair: StoredEntry,
  newKey: boolean,
): Promise<void> {
  const { keystore } = deployment;
  const refusal = whyNotRenewed(deployment, pair);
  if (refusal) throw new KeysteadError("permission_denied", refusal);
  const [leaf, basedOn] = [leafOf(pair), keystore.version];
  const days = Math.max(1, Math.round(lifetimeOf(leaf) / DAY));
  if (isSelfSigned(leaf))
    return void (await renewEntry(ctx, keystore.name, pair.alias, { days, newKey, basedOn }));
  if ((await readRevocationReasons(ctx.db.read, [leaf.sha256])).size > 0)
    throw new KeysteadError(
      "certificate_revoked",
      `The certificate of "${pair.alias}" is revoked, so it does not renew itself. Issue a new one.`,
    );
  await certifyEntry(ctx, keystore.name, pair.alias, { newKey, revokeOld: false, basedOn });
}
