import { startChain } from "@/lib/core/audit/chain";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import { builtInRoles } from "./roles/built-in-roles";
import { roleColumns } from "./roles/save-role";
import { draftNewService } from "./services/draft-service";
import { storeService } from "./services/store-service";

async function addFirstServices(tx: Transaction, ctx: Context): Promise<void> {
  // Any authenticator fits the first one, so that nobody is stuck at the first start.
  const fido = { protocol: "passkey", acceptRoaming: true } as const;
  for (const service of [{ name: "passkeys", fido }, { name: "security-keys" }]) {
    await storeService(tx, ctx, await draftNewService(tx, ctx, { ...service, type: "fido" }));
  }
}

/** Brings the built-in roles up to this release, and gives a new portal its two services, once. */
export function installBuiltIns(ctx: Context): Promise<void> {
  return ctx.db.write(async (tx) => {
    for (const role of builtInRoles) {
      const data = { ...roleColumns(role), builtIn: true };
      await tx.role.upsert({
        where: { nameKey: data.nameKey },
        create: { id: newId(), ...data },
        update: data,
      });
    }
    if (await readStoredValue(tx, "installedAt")) return;
    if (!(await tx.account.findFirst({ select: { id: true } }))) await startChain(tx, ctx);
    await addFirstServices(tx, ctx);
    await storeValue(tx, "installedAt", ctx.clock.now().toISOString());
  });
}
