import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { withLockoutGuard } from "../accounts/administrators";
import { emit } from "../events";
import { endRecovery } from "../recovery/recovery-state";
import { endSessionsThrough } from "../sessions/end-sessions";
import { fieldsOf, loadServices, requireService } from "./find-services";
import { requireRolesBehind } from "./service-guards";
import { refuseIfNamedAsSecondFactor } from "./store-service";

/** Takes the service's memberships, keys, requests and invitations with it. Accounts stay. */
export function deleteService(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireService(tx, name);
    refuseIfNamedAsSecondFactor(await loadServices(tx), row.id, "name");
    const application = await tx.application.findFirst({ where: { serviceId: row.id } });
    if (application)
      throw fieldError(
        "name",
        `The application "${application.name}" requires this service. Change that first.`,
        "in_use",
      );
    await requireRolesBehind(tx, ctx, row.id, [fieldsOf(row)]);
    await endSessionsThrough(tx, { membership: { serviceId: row.id } });
    const members = await tx.membership.count({ where: { serviceId: row.id } });
    await withLockoutGuard(tx, ctx, async () => {
      await tx.identityService.delete({ where: { id: row.id } });
      await endRecovery(tx, ctx, row.id);
    });
    await emit(tx, ctx, "service.deleted", row.name, { members });
  });
}
