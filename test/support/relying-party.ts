import * as client from "openid-client";
import { ok } from "./person";

export const callback = "https://wiki.example.org/callback";
export const goodbye = "https://wiki.example.org/goodbye";

/** Registers an application, and drives it with openid-client. */
export async function application(portal, name, fields = {}) {
  const body = {
    name,
    type: "oidc",
    redirectUris: [callback],
    postLogoutRedirectUris: [goodbye],
    roles: ["user"],
    ...fields,
  };
  const { clientId, clientSecret } = await ok(portal.admin.post("/applications", body));
  const connect = (secret, method = secret ? client.ClientSecretBasic(secret) : client.None()) =>
    client.discovery(new URL(`${portal.url}/oidc`), clientId, {}, method, {
      execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
    });
  const config = await connect(clientSecret);
  const verifier = client.randomPKCECodeVerifier();
  const pkce = {
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
  };
  const usual = { redirect_uri: callback, scope: "openid profile email", state: "s", nonce: "n", ...pkce };
  const ask = (person, params) =>
    person.browse(client.buildAuthorizationUrl(config, { ...usual, ...params }));
  const redeem = ({ location }, pkceCodeVerifier = verifier, using = config) =>
    client.authorizationCodeGrant(using, location, {
      pkceCodeVerifier,
      expectedState: "s",
      expectedNonce: "n",
    });
  return {
    ...{ clientId, clientSecret, config, connect, ask, redeem },
    signIn: async (person, params) => redeem(await ask(person, params)),
    refresh: (tokens) => client.refreshTokenGrant(config, tokens.refresh_token),
    isActive: async (tokens) => (await client.tokenIntrospection(config, tokens.access_token)).active,
  };
}
