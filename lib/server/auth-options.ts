import type { AuthOptions } from "next-auth";
import type { Adapter } from "next-auth/adapters";
import { type CookieJar, cookieSpec } from "@/lib/api/cookie-jar";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import {
  authenticateWithoutActivity,
  endOwnSession,
  readAuthorizationRequest,
  refreshedInWrites,
  sessionReloader,
} from "@/lib/identity";
import { type Landing, upstreamProvider } from "./upstream-provider";

async function endSessionOf(ctx: Context, token: string): Promise<void> {
  const actor = await authenticateWithoutActivity(ctx, token);
  if (actor?.session) await endOwnSession({ ...ctx, actor }, actor.session.id);
}

/** next-auth reads and ends the sessions that our ceremonies open. It can open none itself. */
function createAdapter(ctx: Context, onSignOutFailed: (error: unknown) => void): Adapter {
  return {
    async getSessionAndUser(sessionToken) {
      const session = (await authenticateWithoutActivity(ctx, sessionToken))?.session;
      if (!session) return null;
      return {
        session: { sessionToken, userId: session.accountId, expires: session.expiresAt },
        user: { id: session.accountId, name: session.account, email: "", emailVerified: null },
      };
    },
    // Asking about a session never extends it.
    updateSession: () => null,
    getUserByAccount: () => null,
    deleteSession: (sessionToken) => endSessionOf(ctx, sessionToken).catch(onSignOutFailed),
  };
}

/** The provider is looked up for each authorization request, so services can change without a restart. */
async function providersFor(anonymous: Context, cookies: CookieJar): Promise<AuthOptions["providers"]> {
  if (!cookies.authorizationRequest) return [];
  const token = cookies.sessionToken;
  const actor = token && (await authenticateWithoutActivity(anonymous, token));
  const ctx = actor
    ? refreshedInWrites({ ...anonymous, actor }, sessionReloader(anonymous, token))
    : anonymous;
  try {
    return [
      await upstreamProvider(
        ctx,
        cookies,
        await readAuthorizationRequest(ctx, cookies.browser(), cookies.authorizationRequest),
      ),
    ];
  } catch (error) {
    if (error instanceof KeysteadError) return [];
    throw error;
  }
}

export async function createAuthOptions(
  anonymous: Context,
  cookies: CookieJar,
  onSignOutFailed: (error: unknown) => void,
): Promise<AuthOptions> {
  const { config, log, sealer } = anonymous;
  return {
    providers: await providersFor(anonymous, cookies),
    // An address sends the browser there, and stops next-auth before it would open a session of its own.
    callbacks: { signIn: ({ profile }) => (profile as Landing | undefined)?.address ?? false },
    adapter: createAdapter(anonymous, onSignOutFailed),
    session: { strategy: "database" },
    secret: sealer.sign("next-auth", "secret").toString("base64url"),
    cookies: {
      sessionToken: cookieSpec(config, "session"),
      csrfToken: cookieSpec(config, "csrf"),
      callbackUrl: cookieSpec(config, "callback"),
      state: cookieSpec(config, "state"),
      nonce: cookieSpec(config, "nonce"),
      pkceCodeVerifier: cookieSpec(config, "verifier"),
    },
    pages: { signIn: "/login", signOut: "/login", error: "/login" },
    logger: {
      error: (code, detail) =>
        log.error({ code, err: detail instanceof Error ? detail : detail.error }, "next-auth"),
      warn: (code) => log.warn({ code }, "next-auth"),
    },
  };
}
