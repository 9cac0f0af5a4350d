import { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { deleteStoredValue, readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import { emit } from "../events";

const KEY = "recovery";

/** The service that `keystead recover` added, and the ids of those whose place as required it took. */
const recoverySchema = z.object({ serviceId: z.string(), suspended: z.array(z.string()) });
export type Recovery = z.output<typeof recoverySchema>;

export async function readRecovery(db: Reader): Promise<Recovery | undefined> {
  const json = await readStoredValue(db, KEY);
  return json ? recoverySchema.parse(JSON.parse(json)) : undefined;
}

export function storeRecovery(tx: Transaction, recovery: Recovery): Promise<void> {
  return storeValue(tx, KEY, JSON.stringify(recovery));
}

/** With the recovery service gone, what was required is required again, so that no weaker login opens meanwhile. */
export async function endRecovery(tx: Transaction, ctx: Context, deletedServiceId: string): Promise<void> {
  const recovery = await readRecovery(tx);
  if (recovery?.serviceId !== deletedServiceId) return;
  requireAllOf(ctx, [everything], "Ending a recovery");
  await tx.identityService.updateMany({
    where: { id: { in: recovery.suspended }, secondFactor: false },
    data: { required: true },
  });
  await deleteStoredValue(tx, KEY);
  await emit(tx, ctx, "recovery.ended", null);
}
