import type { Context } from "@/lib/core/context";
import { SETTINGS_KEY } from "@/lib/core/settings/portal-settings";
import type { StoredSession } from "../../sessions/authenticate";
import { keepAlive } from "../../sessions/authenticate";
import { refusalOf } from "../application-rules";
import type { Access } from "../schema";

/** A signed-in person, as one application sees them. */
export interface Subject {
  sessionId: string;
  accountId: string;
  account: string;
  displayName: string | null;
  email: string | null;
  emailVerified: boolean;
  signedInAt: Date;
  roles: string[];
  /** Those of `roles` that the application names. */
  admitting: string[];
  refusal: Access["refusal"];
}

/** The session, once for each of its roles. */
interface Row
  extends StoredSession,
    Pick<Subject, "accountId" | "account" | "displayName" | "email" | "emailVerified"> {
  role: string;
  admittedTo: string | null;
  disabled: boolean;
  demanded: string | null;
  passed: string | null;
}

/**
 * The one check behind every code, token and cookie. Nothing is cached, so a change counts from the next one.
 * It also counts as the session's activity.
 */
export async function authorizeApplicationAccess(
  ctx: Context,
  sessionId: string,
  applicationId: string,
): Promise<Subject | undefined> {
  // Hand-written, since every request to a guarded application runs it.
  const rows = await ctx.db.read.query<Row>`
    SELECT s."id", s."accountId", s."signedInAt", s."lastSeenAt", a."name" AS "account", a."email", a."emailVerified",
           a."displayName", r."name" AS "role", e."applicationId" AS "admittedTo", x."disabled", x."serviceId" AS "demanded",
           (SELECT m."serviceId" FROM "SessionStep" q JOIN "Membership" m ON m."id" = q."membershipId"
            WHERE q."sessionId" = s."id" AND m."serviceId" = x."serviceId") AS "passed",
           (SELECT "value" FROM "Setting" WHERE "key" = ${SETTINGS_KEY}) AS "settings"
    FROM "Session" s
    JOIN "Application" x ON x."id" = ${applicationId}
    JOIN "Account" a ON a."id" = s."accountId" AND NOT a."disabled" AND NOT a."blocked"
    JOIN "SessionStep" p ON p."sessionId" = s."id" AND p."givesRoles"
    JOIN "MembershipRole" g ON g."membershipId" = p."membershipId"
    JOIN "Role" r ON r."id" = g."roleId"
    LEFT JOIN "ApplicationRole" e ON e."applicationId" = x."id" AND e."roleId" = r."id"
    WHERE s."id" = ${sessionId}`;
  const [row] = rows;
  if (!row || !(await keepAlive(ctx, row))) return undefined;

  const namesIn = (some: Row[]): string[] => [...new Set(some.map(({ role }) => role))].sort();
  const admitting = namesIn(rows.filter(({ admittedTo }) => admittedTo !== null));
  const { accountId, account, displayName, email, emailVerified, signedInAt } = row;
  return {
    ...{ sessionId, accountId, account, displayName, email, emailVerified, signedInAt },
    ...{ roles: namesIn(rows), admitting, refusal: refusalOf({ ...row, admitting }) },
  };
}
