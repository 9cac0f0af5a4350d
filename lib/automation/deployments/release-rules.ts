import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { Permission } from "@/lib/core/permissions/tree";
import { titleOf } from "@/lib/formats/x509/certificate";
import type { StoredEntry } from "@/lib/pki/keystores";
import { allStillHold, describeMove, EXPORT_KEYS, isOwnKey } from "@/lib/pki/keystores";
import type { Deployment } from "./stored-deployment";

// Which keys a deployment may send to its host. It acts in the name of whoever saved it: its grantor.

export const RENEWING: Permission[] = ["pki:keystores:manage", "pki:authorities:issue"];

export const LAPSED =
  "Whoever saved this deployment, or has pinned its host since, has lost a permission that this takes. It still renews and uploads a key that its host already has, but releases no other. Save it again.";

export function keyIdsOf(pairs: StoredEntry[]): string[] {
  return pairs.flatMap(({ key }) => key?.id ?? []);
}

/** The key was in the entry when the deployment was saved. */
export function isApproved({ approvedKeys }: Deployment, { key }: StoredEntry): boolean {
  const names = [key?.id, key?.spki && Buffer.from(key.spki).toString("base64")];
  return JSON.parse(approvedKeys).some((name: string) => names.includes(name));
}

function isDelivered({ deliveredKeys }: Deployment, { key }: StoredEntry): boolean {
  return JSON.parse(deliveredKeys).includes(key?.id);
}

export function withDelivered({ deliveredKeys }: Deployment, pairs: StoredEntry[]): string {
  return JSON.stringify([...new Set([...JSON.parse(deliveredKeys), ...keyIdsOf(pairs)])]);
}

export async function hasLapsed(
  db: Reader,
  { grantor, hostGrantor, bundle, settings }: Deployment,
): Promise<boolean> {
  const needed: Permission[] = ["automation:deployments:manage", EXPORT_KEYS];
  if (bundle) needed.push("pki:bundles:download");
  if (settings.automatic) needed.push(...RENEWING);
  return !(
    (await allStillHold(db, [grantor], ...needed)) && (await allStillHold(db, [hostGrantor], EXPORT_KEYS))
  );
}

/** `starters` is whoever started the order, if they could export keys. They stand in for a grantor who cannot. */
export async function releasesNewKeys(
  db: Reader,
  deployment: Deployment,
  starters: (string | null)[],
): Promise<boolean> {
  if (!(await hasLapsed(db, deployment))) return true;
  return starters.length > 0 && allStillHold(db, starters, EXPORT_KEYS);
}

/** A deployment follows its entry to a key that was generated or uploaded for it, but not to one that was moved there. */
export function whyNotFollowed(deployment: Deployment, pair: StoredEntry): string | undefined {
  if (isDelivered(deployment, pair) || isApproved(deployment, pair) || isOwnKey(pair)) return undefined;
  const holder = pair.chain[0] ? ` Its certificate is for "${titleOf(pair.chain[0])}".` : "";
  return `${describeMove(pair)}${holder} Check in the store's history that it belongs on "${deployment.host.name}". Save the deployment again to release that key.`;
}

export async function requireReleased(
  db: Reader,
  deployment: Deployment,
  pairs: StoredEntry[],
  starters: (string | null)[],
): Promise<void> {
  const moved = pairs.map((pair) => whyNotFollowed(deployment, pair)).find(Boolean);
  if (moved) throw new KeysteadError("permission_denied", moved);
  if (pairs.every((pair) => isDelivered(deployment, pair))) return;
  if (!(await releasesNewKeys(db, deployment, starters)))
    throw new KeysteadError("permission_denied", LAPSED);
}
