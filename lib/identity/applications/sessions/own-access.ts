import { type Context, requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { toApplication, withRolesAndService } from "../find-applications";
import type { Access, Launchable } from "../schema";
import { authorizeApplicationAccess } from "./authorize-application-access";

/** Those that one of the account's roles opens, through this login or through the service that they demand. */
export async function listLaunchable(ctx: Context): Promise<Launchable[]> {
  const { id: sessionId, accountId } = requireSession(ctx);
  const heldNow = { steps: { some: { sessionId, givesRoles: true } } };
  const through = (membership: object): object => ({
    some: { role: { memberships: { some: { membership } } } },
  });
  const rows = await ctx.db.read.application.findMany({
    where: {
      disabled: false,
      url: { not: "" },
      OR: [
        { serviceId: null, roles: through(heldNow) },
        { service: { memberships: { some: { accountId } } }, roles: through({ accountId }) },
      ],
    },
    include: withRolesAndService,
    orderBy: { nameKey: "asc" },
  });
  return rows.map(toApplication).map(({ name, description, url }) => ({ name, description, url }));
}

export async function describeAccess(ctx: Context, clientId: string): Promise<Access> {
  const { id } = requireSession(ctx);
  const application = await ctx.db.read.application.findUnique({
    where: { clientId },
    include: { service: true },
  });
  const subject = application && (await authorizeApplicationAccess(ctx, id, application.id));
  if (!subject) throw new KeysteadError("not_found", "There is no such application.");
  return { name: application.name, refusal: subject.refusal, service: application.service?.name ?? null };
}
