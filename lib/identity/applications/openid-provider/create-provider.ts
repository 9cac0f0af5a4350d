import { type JsonWebKey, timingSafeEqual } from "node:crypto";
import Provider, { type Configuration, type KoaContextWithOIDC } from "oidc-provider";
import type { Context } from "@/lib/core/context";
import { newId } from "@/lib/core/ids";
import { hashToken } from "@/lib/core/tokens";
import { ASKED_AT, createPolicy, redirectFor, subjectOfRequest } from "./authorization";
import { claimsOf, claimsOfScopes } from "./claims";
import { logOut } from "./logout";
import { ALL_SCOPES, storageFor, subjectOfApplicationSession } from "./storage";

const MINUTES = 60;

/** In seconds. No token outlives its session, whatever these say. */
const ttl = {
  AuthorizationCode: MINUTES,
  AccessToken: 5 * MINUTES,
  IdToken: 5 * MINUTES,
  RefreshToken: 24 * 60 * MINUTES,
  // These three are never stored.
  Grant: MINUTES,
  Session: MINUTES,
  Interaction: MINUTES,
};

const off = { enabled: false };

interface Surroundings {
  /** The context of the request under way. */
  now(): Context;
  /** The first one signs. */
  keys: JsonWebKey[];
  errorPage(problem: string): string;
}

function configure({ now, keys, errorPage }: Surroundings): Configuration {
  return {
    adapter: (model) => storageFor(model, now),
    jwks: { keys },
    ttl,
    scopes: ALL_SCOPES,
    claims: claimsOfScopes,
    // Many applications read the ID token alone.
    conformIdTokenClaims: false,
    responseTypes: ["code"],
    clientAuthMethods: ["client_secret_basic", "client_secret_post", "none"],
    enabledJWA: { idTokenSigningAlgValues: ["RS256"] },
    extraParams: [ASKED_AT],
    extraClientMetadata: { properties: ["application_id", "require_pkce"] },
    allowOmittingSingleRegisteredRedirectUri: false,
    pkce: { required: (_, client) => client.metadata().require_pkce !== false },
    clientBasedCORS: (_, origin, client) =>
      (client.redirectUris ?? []).some((uri) => new URL(uri).origin === origin),
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    // A grant is found only while its session lives, which covers this.
    expiresWithSession: () => false,
    interactions: {
      policy: createPolicy(now),
      url: (request, { prompt }) => redirectFor(now(), request, prompt.name),
    },
    features: {
      devInteractions: off,
      dPoP: off,
      pushedAuthorizationRequests: off,
      resourceIndicators: off,
      introspection: {
        enabled: true,
        allowedPolicy: (_, client, token) => token.clientId === client.clientId,
      },
      revocation: { enabled: true, allowedPolicy: (_, client, token) => token.clientId === client.clientId },
      // The middleware below answers in their place.
      rpInitiatedLogout: { enabled: true, logoutSource() {}, postLogoutSuccessSource() {} },
    },
    async findAccount(request, accountId, token) {
      const subject = await (token
        ? subjectOfApplicationSession(now(), token.grantId ?? "")
        : subjectOfRequest(now(), request));
      return subject && { accountId, claims: () => claimsOf(subject) };
    },
    // It is stored with its code, as an application session.
    loadExistingGrant({ oidc }) {
      const grant = new oidc.provider.Grant({
        accountId: oidc.account?.accountId,
        clientId: oidc.client?.clientId,
      });
      grant.addOIDCScope(ALL_SCOPES.join(" "));
      return Object.assign(grant, { jti: newId() });
    },
    renderError(request, { error, error_description: description }) {
      request.type = "html";
      request.body = errorPage(description ?? error);
    },
  };
}

export function createProvider(portal: Context, surroundings: Surroundings): Provider {
  const provider = new Provider(`${portal.config.url}/oidc`, configure(surroundings));
  // The caller sets the forwarded headers to the configured address.
  provider.proxy = true;
  provider.Client.prototype.compareClientSecret = function (given) {
    return timingSafeEqual(
      Buffer.from(hashToken(given)),
      Buffer.from(this.clientSecret ?? hashToken(newId())),
    );
  };
  provider.on("server_error", (_, err) => portal.log.error({ err }, "OpenID request failed"));

  provider.use(async (koa, next) => {
    await next();
    const request = koa as KoaContextWithOIDC;
    // The portal's cookie is the only session there is.
    request.remove("set-cookie");
    if (request.oidc?.route !== "end_session" || request.status >= 400) return;
    request.status = 303;
    request.redirect(await logOut(surroundings.now(), request));
  });
  return provider;
}
