import type { OAuthConfig } from "next-auth/providers/oauth";
import type { CookieJar } from "@/lib/api/cookie-jar";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import type { OpenAuthorizationRequest } from "@/lib/identity";
import {
  discoveryUrl,
  finishProviderLogin,
  issueRejectionNote,
  providerId,
  RECENT,
  readSecrets,
} from "@/lib/identity";

/** next-auth carries this from the exchange of the code to its `signIn` callback. */
export interface Landing {
  address: string;
}

/**
 * The provider of the service that this browser's authorization request is for. Our own login takes over as soon as
 * next-auth has a verified answer, so next-auth never makes a user or a session.
 */
export async function upstreamProvider(
  ctx: Context,
  cookies: CookieJar,
  authorizationRequest: OpenAuthorizationRequest,
): Promise<OAuthConfig<Landing>> {
  const { id, name, oidc } = authorizationRequest.service;
  const { secret } = await readSecrets(ctx, id);
  const landing = new URL(authorizationRequest.ticket.content.returnTo, ctx.config.url);
  landing.searchParams.delete("refused");

  async function finish(getClaims: () => Promise<Record<string, unknown>>): Promise<void> {
    try {
      const outcome = await finishProviderLogin(ctx, cookies.browser(), authorizationRequest, getClaims);
      if (outcome) cookies.keepLogin(outcome);
    } catch (error) {
      if (!(error instanceof KeysteadError)) throw error;
      landing.searchParams.set("refused", error.code);
      if (error.code === "registration_rejected")
        cookies.keepRejection(issueRejectionNote(ctx, cookies.browser(), error.message));
    }
  }

  return {
    id: providerId(oidc.issuer),
    name,
    type: "oauth",
    wellKnown: discoveryUrl(oidc.issuer),
    clientId: oidc.clientId,
    clientSecret: secret,
    client: {
      id_token_signed_response_alg: authorizationRequest.ticket.content.signingAlgorithm,
      ...(!secret && { token_endpoint_auth_method: "none" }),
    },
    httpOptions: { timeout: 10 * SECOND },
    checks: ["pkce", "state", "nonce"],
    authorization: {
      params: { scope: oidc.scopes, ...(oidc.recentSignIn && { max_age: RECENT / SECOND }) },
    },
    token: {
      async request({ client, provider, params, checks }) {
        await finish(async () => {
          const tokens = await client.callback(provider.callbackUrl, params, checks);
          const more = client.issuer.metadata.userinfo_endpoint ? await client.userinfo(tokens) : {};
          return { ...more, ...tokens.claims() };
        });
        return { tokens: {} };
      },
    },
    userinfo: { request: () => ({ address: landing.href }) as object },
    profile: ({ address }) => ({ id: address }),
  };
}
