import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../events";
import { loadServices, pickService } from "../services/find-services";
import { endSessionsThrough } from "../sessions/end-sessions";
import { credentialsOf, deleteCredential } from "./account-credentials";
import { changeAccount } from "./change-account";

export function removeMembership(ctx: Context, name: string, serviceName: string): Promise<void> {
  return changeAccount(ctx, name, async (tx, account) => {
    const service = pickService(await loadServices(tx), serviceName);
    const membership = account.memberships.find(({ serviceId }) => serviceId === service.id);
    if (!membership)
      throw new KeysteadError("not_found", `"${account.name}" is no member of "${service.name}".`);
    await endSessionsThrough(tx, { membershipId: membership.id });
    for (const key of credentialsOf(membership)) await deleteCredential(tx, ctx, account, key.id);
    await tx.membership.delete({ where: { id: membership.id } });
    await emit(tx, ctx, "account.membership_removed", account.name, { service: service.name });
  });
}
