import type { Context } from "@/lib/core/context";
import { withLockoutGuard } from "../accounts/administrators";
import { draftNewService } from "./draft-service";
import { requireService, toService } from "./find-services";
import { saveService } from "./save-service";
import type { NewService, Service, TwoFactorService } from "./schema";

/** Adds a password service and the security-key service that follows it, both or neither. */
export function createTwoFactorService(
  ctx: Context,
  { name, label, selfRegistration }: TwoFactorService,
): Promise<Service> {
  const second: NewService = { name: `${name}-key`, type: "fido", secondFactor: true, selfRegistration };
  const first: NewService = {
    name,
    label,
    type: "password",
    secondFactorService: second.name,
    selfRegistration,
  };
  return ctx.db.write(async (tx) => {
    await withLockoutGuard(tx, ctx, async () => {
      for (const service of [second, first])
        await saveService(tx, ctx, await draftNewService(tx, ctx, service));
    });
    return toService(tx, await requireService(tx, name));
  });
}
