import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { redirectUri } from "@/lib/identity/methods/oidc/provider-id";

const loginForm = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Subject <input name="subject"></label><button>Log in there</button></form>`;

/** A real OpenID provider on loopback. Anyone in `people`, by subject, logs in by typing that subject. */
export async function startProvider(portalUrl) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const people = {};
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const client = { client_id: "keystead", client_secret: "the client's secret" };
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [redirectUri(portalUrl, issuer)] }],
    jwks: { keys: [privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["a test's"] },
    claims: { profile: ["preferred_username", "realm_access"], email: ["email"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
    async loadExistingGrant({ oidc }) {
      const grant = new provider.Grant({ clientId: client.client_id, accountId: oidc.session.accountId });
      grant.addOIDCScope("openid profile email");
      await grant.save();
      return grant;
    },
  });
  const protocol = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return protocol(request, response);
    if (request.method === "GET") return response.setHeader("content-type", "text/html").end(loginForm);
    const accountId = new URLSearchParams(await text(request)).get("subject");
    await provider.interactionFinished(
      request,
      response,
      accountId ? { login: { accountId } } : { error: "access_denied" },
    );
  });

  return {
    issuer,
    people,
    /** The fields of a service that uses it. */
    service: {
      type: "oidc",
      secret: client.client_secret,
      oidc: { issuer, clientId: client.client_id, groupsClaim: "realm_access.roles" },
    },
    async stop() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
