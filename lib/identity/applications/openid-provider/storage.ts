// oidc-provider's models, on our tables. Its session and grant are views of our session and application session. So it
// keeps no login that could go stale, and an anonymous request stores nothing.
import { type Adapter, type AdapterPayload, errors } from "oidc-provider";
import { after, DAY, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { isStorable } from "@/lib/core/text";
import { hashToken } from "@/lib/core/tokens";
import { applicationSettingsSchema } from "../schema";
import {
  addToken,
  beginApplicationSession,
  consumeToken,
  findToken,
  type TokenKind,
} from "../sessions/application-tokens";
import { authorizeApplicationAccess, type Subject } from "../sessions/authorize-application-access";
import { claimsOfScopes, methodsOf } from "./claims";

export const ALL_SCOPES = [...Object.keys(claimsOfScopes), "offline_access"];

export function inSeconds(time: Date): number {
  return Math.floor(time.getTime() / SECOND);
}

/** Views are made anew for each request, and whether they still hold is decided by `authorizeApplicationAccess`. */
function unexpired(): number {
  return inSeconds(after(new Date(), DAY));
}

const nothingStored: Adapter = {
  upsert: async () => {},
  find: async () => undefined,
  findByUid: async () => undefined,
  findByUserCode: async () => undefined,
  consume: async () => {},
  destroy: async () => {},
  revokeByGrantId: async () => {},
};

async function findClient(db: Reader, clientId: string): Promise<AdapterPayload | undefined> {
  const row = isStorable(clientId) ? await db.application.findUnique({ where: { clientId } }) : null;
  if (row?.type !== "oidc") return undefined;
  const settings = applicationSettingsSchema.parse(JSON.parse(row.settings));
  return {
    client_id: clientId,
    // Only the hash is stored. `compareClientSecret` knows that.
    ...(row.secretHash && { client_secret: row.secretHash }),
    token_endpoint_auth_method: settings.public ? "none" : "client_secret_basic",
    redirect_uris: settings.redirectUris,
    post_logout_redirect_uris: settings.postLogoutRedirectUris,
    grant_types: ["authorization_code", "refresh_token"],
    require_auth_time: true,
    application_id: row.id,
    require_pkce: settings.requirePkce,
  };
}

/** The caller has authenticated the browser, and put this id in place of its cookies. */
async function findSession(db: Reader, id: string): Promise<AdapterPayload | undefined> {
  const row = await db.session.findUnique({ where: { id } });
  if (!row) return undefined;
  const login = {
    accountId: row.accountId,
    loginTs: inSeconds(row.signedInAt),
    amr: await methodsOf(db, id),
  };
  return { kind: "Session", jti: id, uid: id, exp: unexpired(), ...login };
}

/** The subject of an application session, unless they have lost access. */
export async function subjectOfApplicationSession(
  ctx: Context,
  id: string,
): Promise<(Subject & { clientId: string }) | undefined> {
  const row = await ctx.db.read.visit.findUnique({ where: { id }, include: { application: true } });
  const subject = row && (await authorizeApplicationAccess(ctx, row.sessionId, row.applicationId));
  return subject && !subject.refusal ? { ...subject, clientId: row.application.clientId } : undefined;
}

function grants(now: () => Context): Partial<Adapter> {
  return {
    async find(id) {
      const subject = await subjectOfApplicationSession(now(), id);
      if (!subject) return undefined;
      const { accountId, clientId } = subject;
      return {
        kind: "Grant",
        jti: id,
        exp: unexpired(),
        accountId,
        clientId,
        openid: { scope: ALL_SCOPES.join(" ") },
      };
    },
    destroy: async (id) => void (await now().db.write((tx) => tx.visit.deleteMany({ where: { id } }))),
  };
}

function tokens(now: () => Context, kind: TokenKind): Partial<Adapter> {
  return {
    // `jti` is the token itself, so it is not stored.
    async upsert(token, { jti: _, ...payload }, seconds = 0) {
      const ctx = now();
      const { grantId: visitId = "", sessionUid: sessionId = "", clientId } = payload;
      const isStored = await ctx.db.write(async (tx) => {
        if (kind === "AuthorizationCode") {
          const { id: applicationId } = await tx.application.findUniqueOrThrow({ where: { clientId } });
          await beginApplicationSession(tx, ctx, { id: visitId, sessionId, applicationId });
        }
        return addToken(tx, ctx, { kind, token, visitId, payload, lifetime: seconds * SECOND });
      });
      if (!isStored) throw new errors.InvalidGrant("the grant has been revoked");
    },
    async find(token) {
      const found = await findToken(now(), kind, token);
      return found && { ...JSON.parse(found.payload), jti: token, consumed: found.consumedAt !== null };
    },
    // oidc-provider looks first and consumes later, so two requests at once would both get past its own check.
    async consume(token) {
      const ctx = now();
      if (!(await ctx.db.write((tx) => consumeToken(tx, ctx, token))))
        throw new errors.InvalidGrant("used twice");
    },
    async destroy(token) {
      await now().db.write((tx) => tx.visitToken.deleteMany({ where: { tokenHash: hashToken(token) } }));
    },
    async revokeByGrantId(visitId) {
      await now().db.write((tx) => tx.visitToken.deleteMany({ where: { visitId, kind } }));
    },
  };
}

/** `now` gives the context of the request under way. */
export function storageFor(model: string, now: () => Context): Adapter {
  switch (model) {
    case "Client":
      return { ...nothingStored, find: (id) => findClient(now().db.read, id) };
    case "Session":
      return { ...nothingStored, find: (id) => findSession(now().db.read, id) };
    case "Grant":
      return { ...nothingStored, ...grants(now) };
    case "AuthorizationCode":
    case "AccessToken":
    case "RefreshToken":
      return { ...nothingStored, ...tokens(now, model) };
    default:
      return nothingStored;
  }
}
