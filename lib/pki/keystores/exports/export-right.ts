import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { holdsByName, requireStepUp } from "@/lib/core/permissions/guards";
import type { Permission } from "@/lib/core/permissions/tree";
import { grantorStillHolds, privilegesOfPermissions, recordGrantor } from "@/lib/identity";

export const EXPORT_KEYS = "pki:keystores:export";

export function mayReadKeys(ctx: Context): boolean {
  return holdsByName(ctx, EXPORT_KEYS);
}

/** The caller as a list of grantors, if they could export a key this very moment. */
export function callerIfExporter(ctx: Context): string[] {
  try {
    requireStepUp(ctx, EXPORT_KEYS);
    return [recordGrantor(ctx)];
  } catch (error) {
    if (error instanceof KeysteadError) return [];
    throw error;
  }
}

/** Rows from 0.1.0 have no grantor, and go on as they did. */
export async function allStillHold(
  db: Reader,
  grantors: (string | null)[],
  ...permissions: Permission[]
): Promise<boolean> {
  const wanted = privilegesOfPermissions(...permissions);
  for (const grantor of new Set(grantors))
    if (grantor !== null && !(await grantorStillHolds(db, grantor, wanted))) return false;
  return true;
}
