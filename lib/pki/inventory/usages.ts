import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";
import { answersTo } from "@/lib/core/hooks";
import type { InventoryItem } from "./schema";

/** Where a certificate is held, who issued it, and where it is deployed. */
export type Usages = Pick<InventoryItem, "places" | "issuedBy" | "revoked" | "deployments">;

/** Reads what one feature knows about these certificates, and resolves to a look-up by fingerprint. */
export type ReadUsages = (db: Reader, fingerprints: string[]) => Promise<(sha256: string) => Partial<Usages>>;

export const certificateUsages: Hook<ReadUsages> = { name: "certificate usages" };

export async function findUsages(
  db: Reader,
  ctx: Context,
  certificates: { sha256: string }[],
): Promise<(certificate: { sha256: string }) => Usages> {
  const fingerprints = certificates.map(({ sha256 }) => sha256);
  const lookUps: Awaited<ReturnType<ReadUsages>>[] = [];
  if (fingerprints.length > 0)
    for (const read of answersTo(ctx, certificateUsages)) lookUps.push(await read(db, fingerprints));
  return ({ sha256 }) => {
    const usages: Usages = { issuedBy: null, revoked: false, places: [], deployments: [] };
    for (const lookUp of lookUps) Object.assign(usages, lookUp(sha256));
    return usages;
  };
}
