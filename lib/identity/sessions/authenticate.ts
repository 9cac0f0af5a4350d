import { after, HOUR, MINUTE } from "@/lib/core/clock";
import type { Actor, Context } from "@/lib/core/context";
import { parseSettings, SETTINGS_KEY } from "@/lib/core/settings/portal-settings";
import type { Settings } from "@/lib/core/settings/schema";
import { hashToken } from "@/lib/core/tokens";
import { rulesOfRoles } from "../roles/find-roles";

/** A session's times, and the stored settings by which to judge them. */
export interface StoredSession {
  id: string;
  signedInAt: Date;
  lastSeenAt: Date;
  settings: string | null;
}

/** The session, once for each of its roles. */
interface SessionRow extends StoredSession {
  accountId: string;
  account: string;
  role: string;
  service: string;
  rules: string;
}

/** Activity is recorded this coarsely, so that most requests write nothing. */
export const ACTIVITY_STEP = MINUTE;

/** A session is live if both of its times lie after these. */
export function sessionCutOffs(settings: Settings, now: Date): { signedInAt: Date; lastSeenAt: Date } {
  return {
    signedInAt: after(now, -settings.sessionLifetimeHours * HOUR),
    lastSeenAt: after(now, -settings.sessionIdleMinutes * MINUTE),
  };
}

async function recordActivity(ctx: Context, id: string, lastSeenAt: Date): Promise<void> {
  // Reading should go on while the database cannot write.
  await ctx.db
    .write((tx) => tx.session.updateMany({ where: { id }, data: { lastSeenAt } }))
    .catch((err) => ctx.log.warn({ err }, "could not record a session's activity"));
}

/** If the session has not timed out, counts this as its activity and resolves to the latest that it can end. */
export async function keepAlive(ctx: Context, session: StoredSession): Promise<Date | undefined> {
  const { id, signedInAt, lastSeenAt } = session;
  const now = ctx.clock.now();
  const settings = parseSettings(session.settings);
  const cutOffs = sessionCutOffs(settings, now);
  if (signedInAt <= cutOffs.signedInAt || lastSeenAt <= cutOffs.lastSeenAt) return undefined;
  if (now >= after(lastSeenAt, ACTIVITY_STEP)) await recordActivity(ctx, id, now);
  return after(signedInAt, settings.sessionLifetimeHours * HOUR);
}

/** Who holds this session token, if anyone. Nothing is cached: a change counts from the next request, on every node. */
export async function authenticate(ctx: Context, token: string): Promise<Actor | undefined> {
  // Hand-written, since every request runs it.
  const rows = await ctx.db.read.query<SessionRow>`
    SELECT s."id", s."accountId", a."name" AS "account", s."signedInAt", s."lastSeenAt", r."name" AS "role", r."rules",
           i."name" AS "service",
           (SELECT "value" FROM "Setting" WHERE "key" = ${SETTINGS_KEY}) AS "settings"
    FROM "Session" s
    JOIN "Account" a ON a."id" = s."accountId" AND NOT a."disabled" AND NOT a."blocked"
    JOIN "SessionStep" p ON p."sessionId" = s."id" AND p."givesRoles"
    JOIN "Membership" m ON m."id" = p."membershipId"
    JOIN "IdentityService" i ON i."id" = m."serviceId"
    JOIN "MembershipRole" g ON g."membershipId" = p."membershipId"
    JOIN "Role" r ON r."id" = g."roleId"
    WHERE s."tokenHash" = ${hashToken(token)}
    ORDER BY i."ordering"`;
  const [row] = rows;
  const expiresAt = row && (await keepAlive(ctx, row));
  if (!expiresAt) return undefined;

  const { id, accountId, account, signedInAt } = row;
  const roles = [...new Set(rows.map(({ role }) => role))].sort();
  const services = [...new Set(rows.map(({ service }) => service))];
  return {
    source: "account",
    name: account,
    rules: rulesOfRoles(rows),
    address: ctx.actor.address,
    session: { id, accountId, account, roles, services, signedInAt, expiresAt },
  };
}
