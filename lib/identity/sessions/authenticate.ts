import { after, HOUR, MINUTE } from "@/lib/core/clock";
import type { Actor, Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { parseSettings, SETTINGS_KEY } from "@/lib/core/settings/portal-settings";
import type { Settings } from "@/lib/core/settings/schema";
import { hashToken } from "@/lib/core/tokens";
import type { ReloadCaller } from "../privileges/current-caller";
import { permissionSetOfRoles } from "../roles/find-roles";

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
  displayName: string | null;
  roleId: string;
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

async function recordActivity(ctx: Context, { id, lastSeenAt }: StoredSession): Promise<void> {
  const now = ctx.clock.now();
  if (now < after(lastSeenAt, ACTIVITY_STEP)) return;
  // Reading should go on while the database cannot write.
  await ctx.db
    .write((tx) => tx.session.updateMany({ where: { id }, data: { lastSeenAt: now } }))
    .catch((err) => ctx.log.warn({ err }, "could not record a session's activity"));
}

/** The latest that the session can end, or undefined if it has timed out. */
function endOf(ctx: Context, session: StoredSession): Date | undefined {
  const settings = parseSettings(session.settings);
  const cutOffs = sessionCutOffs(settings, ctx.clock.now());
  if (session.signedInAt <= cutOffs.signedInAt || session.lastSeenAt <= cutOffs.lastSeenAt) return undefined;
  return after(session.signedInAt, settings.sessionLifetimeHours * HOUR);
}

/** Whether the session is live. If it is, this counts as its activity. */
export async function keepAlive(ctx: Context, session: StoredSession): Promise<boolean> {
  if (!endOf(ctx, session)) return false;
  await recordActivity(ctx, session);
  return true;
}

async function readSession(
  db: Reader,
  ctx: Context,
  token: string,
): Promise<{ actor: Actor; row: StoredSession } | undefined> {
  // Hand-written, since every request runs it.
  const rows = await db.query<SessionRow>`
    SELECT s."id", s."accountId", a."name" AS "account", s."signedInAt", s."lastSeenAt", r."name" AS "role", r."rules",
           a."displayName", r."id" AS "roleId", i."name" AS "service",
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
  const expiresAt = row && endOf(ctx, row);
  if (!expiresAt) return undefined;

  const { id, accountId, account, displayName, signedInAt } = row;
  const roles = [...new Set(rows.map(({ role }) => role))].sort();
  const services = [...new Set(rows.map(({ service }) => service))];
  const actor: Actor = {
    source: "account",
    name: account,
    rules: permissionSetOfRoles(rows),
    roleIds: rows.map(({ roleId }) => roleId),
    address: ctx.actor.address,
    session: { id, accountId, account, displayName, roles, services, signedInAt, expiresAt },
  };
  return { actor, row };
}

/** Who holds this session token, if anyone. Nothing is cached: a change counts from the next request, on every node. */
export async function authenticate(ctx: Context, token: string): Promise<Actor | undefined> {
  const session = await readSession(ctx.db.read, ctx, token);
  if (session) await recordActivity(ctx, session.row);
  return session?.actor;
}

/** Like `authenticate`, for a check that a page makes by itself. It does not put off the idle timeout. */
export async function authenticateWithoutActivity(ctx: Context, token: string): Promise<Actor | undefined> {
  return (await readSession(ctx.db.read, ctx, token))?.actor;
}

export function sessionReloader(ctx: Context, token: string): ReloadCaller {
  return async (db) => (await readSession(db, ctx, token))?.actor;
}
