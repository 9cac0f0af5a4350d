import { type Context, requireCaller, requireSession } from "@/lib/core/context";
import { permissionsOf } from "@/lib/core/permissions/permission-set";
import { getAccount } from "../accounts/find-accounts";
import { findPendingAddress } from "../addresses/request-address-link";
import { typesWith } from "../methods/traits-by-type";
import { whereOpen } from "../registrations/status";
import { listSessions } from "../sessions/list-sessions";
import type { Me, Profile } from "./schema";

const MAX_SESSIONS_LISTED = 100;

export function describeMe(ctx: Context): Me {
  const { account, displayName, roles } = requireCaller(ctx);
  return {
    account,
    displayName,
    roles,
    permissions: permissionsOf(ctx.actor.rules),
    services: ctx.actor.session?.services ?? [],
  };
}

/** A browser deletes each key that a signal leaves out, so keys that await approval are listed too. */
async function listSignals(ctx: Context): Promise<Profile["signals"]> {
  const { accountId } = requireSession(ctx);
  const memberships = await ctx.db.read.membership.findMany({
    where: { accountId, service: { type: { in: typesWith("usesWebAuthn") } } },
    include: { credentials: true },
  });
  const requested = await ctx.db.read.credential.findMany({ where: { registration: { accountId } } });
  const keys = [...memberships.flatMap((membership) => membership.credentials), ...requested];
  const handles = new Set([...memberships, ...keys].map(({ userHandle }) => userHandle));
  return [...handles].map((userId) => ({
    rpId: ctx.config.rpId,
    userId,
    allAcceptedCredentialIds: keys.filter((key) => key.userHandle === userId).map((key) => key.credentialId),
  }));
}

export async function readProfile(ctx: Context): Promise<Profile> {
  const { account, accountId } = requireSession(ctx);
  const requests = await ctx.db.read.registration.findMany({
    where: { accountId, ...whereOpen(ctx) },
    select: { id: true, recovery: true, status: true, service: { select: { name: true } } },
  });
  return {
    ...(await getAccount(ctx, account)),
    sessions: (await listSessions(ctx, { account, limit: MAX_SESSIONS_LISTED })).items,
    requests: requests.map(({ service, ...request }) => ({ ...request, service: service.name })),
    pendingEmail: await findPendingAddress(ctx.db.read, ctx, accountId),
    signals: await listSignals(ctx),
  };
}
