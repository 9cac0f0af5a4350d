import type { AuthOptions } from "next-auth";
import type { Adapter } from "next-auth/adapters";
import { cookieSpec } from "@/lib/api/cookie-jar";
import { type Context, visitorAt } from "@/lib/core/context";
import { authenticate } from "@/lib/identity/sessions/authenticate";
import { endOwnSession } from "@/lib/identity/sessions/end-sessions";

/** next-auth reads and ends the sessions that our ceremonies open. It can open none itself. */
function createAdapter(ctx: Context): Adapter {
  return {
    async getSessionAndUser(sessionToken) {
      const session = (await authenticate(ctx, sessionToken))?.session;
      if (!session) return null;
      return {
        session: { sessionToken, userId: session.accountId, expires: session.expiresAt },
        user: { id: session.accountId, name: session.account, email: "", emailVerified: null },
      };
    },
    // `authenticate` has recorded the activity, and a session's end is never put off.
    updateSession: () => null,
    async deleteSession(sessionToken) {
      const actor = await authenticate(ctx, sessionToken);
      if (actor?.session) await endOwnSession({ ...ctx, actor }, actor.session.id);
    },
  };
}

export function createAuthOptions(portal: Context): AuthOptions {
  const { config, log, sealer } = portal;
  return {
    providers: [],
    adapter: createAdapter({ ...portal, actor: visitorAt(null) }),
    session: { strategy: "database" },
    secret: sealer.sign("next-auth", "secret").toString("base64url"),
    cookies: {
      sessionToken: cookieSpec(config, "session"),
      csrfToken: cookieSpec(config, "csrf"),
      callbackUrl: cookieSpec(config, "callback"),
    },
    pages: { signIn: "/login", signOut: "/login", error: "/login" },
    logger: {
      error: (code, detail) =>
        log.error({ code, err: detail instanceof Error ? detail : detail.error }, "next-auth"),
      warn: (code) => log.warn({ code }, "next-auth"),
    },
  };
}
