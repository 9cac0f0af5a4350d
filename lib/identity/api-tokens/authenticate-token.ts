import { after } from "@/lib/core/clock";
import type { Actor, Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { granting, intersectPermissionSets, parsePermissionSet } from "@/lib/core/permissions/permission-set";
import { hashToken } from "@/lib/core/tokens";
import { wouldPass } from "../login/policy";
import type { ReloadCaller } from "../privileges/current-caller";
import { recordedRoleIds } from "../privileges/grantor";
import { namesOf, permissionSetOfRoles } from "../roles/find-roles";
import { loadServices } from "../services/find-services";
import { ACTIVITY_STEP } from "../sessions/authenticate";
import { scopesOf } from "./find-tokens";

/** The token, once for each membership of its account and each role in that. */
interface TokenRow extends Omit<Rows.ApiToken, "tokenHash" | "createdAt" | "lastAddress" | "search"> {
  account: string;
  displayName: string | null;
  membershipId: string;
  serviceId: string;
  roleId: string | null;
  role: string | null;
  rules: string | null;
}

async function recordUse(ctx: Context, id: string): Promise<void> {
  const data = { lastUsedAt: ctx.clock.now(), lastAddress: ctx.actor.address };
  // Reading should go on while the database cannot write.
  await ctx.db
    .write((tx) => tx.apiToken.updateMany({ where: { id }, data }))
    .catch((err) => ctx.log.warn({ err }, "could not record a token's use"));
}

/** A token never has more than the login that made it had. If its owner loses a role, so does the token. */
async function readToken(db: Reader, ctx: Context, secret: string): Promise<{ actor: Actor; row: TokenRow }> {
  // Hand-written, since every request of a script runs it.
  const candidates = await db.query<TokenRow>`
    SELECT t."id", t."accountId", t."name", t."scopes", t."loginRules", t."membershipIds", t."expiresAt",
           t."lastUsedAt", a."name" AS "account", a."displayName", m."id" AS "membershipId", m."serviceId",
           r."id" AS "roleId", r."name" AS "role", r."rules"
    FROM "ApiToken" t
    JOIN "Account" a ON a."id" = t."accountId" AND NOT a."disabled" AND NOT a."blocked"
    JOIN "Membership" m ON m."accountId" = a."id"
    JOIN "IdentityService" s ON s."id" = m."serviceId" AND NOT s."disabled"
    LEFT JOIN "MembershipRole" g ON g."membershipId" = m."id" AND NOT s."secondFactor"
    LEFT JOIN "Role" r ON r."id" = g."roleId"
    WHERE t."tokenHash" = ${hashToken(secret)}`;
  const rows = candidates.filter((row) => JSON.parse(row.membershipIds).includes(row.membershipId));
  const held = rows.flatMap(({ role, rules }) => (role && rules ? [{ name: role, rules }] : []));
  const [row] = rows;
  if (!row || held.length === 0) {
    throw new KeysteadError(
      "not_signed_in",
      "This API token is unknown or revoked, or its account can no longer sign in as it did.",
    );
  }
  const now = ctx.clock.now();
  if (row.expiresAt <= now) throw new KeysteadError("not_signed_in", "This API token has expired.");
  if (
    !wouldPass(
      await loadServices(db),
      rows.map(({ serviceId }) => serviceId),
    )
  ) {
    const message = "Signing in takes more steps now than when this API token was made. Make a new one.";
    throw new KeysteadError("not_signed_in", message);
  }
  const { id, accountId, account, displayName, name } = row;
  const scopes = scopesOf(row);
  const roles = [...new Set(namesOf(held))];
  const roleIds = rows.flatMap(({ roleId }) => roleId ?? []);
  const roleIdsAtLogin = recordedRoleIds(row.loginRules) ?? roleIds;
  const actor: Actor = {
    source: "token",
    name: account,
    rules: intersectPermissionSets([
      granting(...scopes),
      parsePermissionSet(row.loginRules),
      permissionSetOfRoles(held),
    ]),
    roleIds: roleIds.filter((roleId) => roleIdsAtLogin.includes(roleId)),
    address: ctx.actor.address,
    session: null,
    token: { id, accountId, account, displayName, roles, name, scopes },
  };
  return { actor, row };
}

export async function authenticateToken(ctx: Context, secret: string): Promise<Actor> {
  const { actor, row } = await readToken(ctx.db.read, ctx, secret);
  if (!row.lastUsedAt || ctx.clock.now() >= after(row.lastUsedAt, ACTIVITY_STEP))
    await recordUse(ctx, row.id);
  return actor;
}

export function tokenReloader(ctx: Context, secret: string): ReloadCaller {
  return async (db) => (await readToken(db, ctx, secret)).actor;
}
