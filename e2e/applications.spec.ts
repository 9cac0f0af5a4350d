import * as client from "openid-client";
import { UPSTREAM } from "@/lib/identity/applications/snippets";
import { freePort } from "../test/support/free-port";
import { test as base, expect, expectAccessible } from "./support/fixtures";
import { Servers } from "./support/servers";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async servers({}, use) {
    const servers = new Servers();
    await use(servers);
    await servers.stop();
  },
  /** An application that knows nothing of logins, and shows what it is sent. */
  async echo({ servers }, use) {
    const show = ({ url, headers }, response) =>
      response
        .setHeader("content-type", "text/plain; charset=utf-8")
        .end(JSON.stringify({ url, ...headers }));
    await use(`127.0.0.1:${await servers.serve(show)}`);
  },
});

async function shown({ page }, marker = '"url"') {
  await expect(page.locator("body")).toContainText(marker);
  return JSON.parse(await page.locator("pre").innerText());
}

async function register(admin, name, type, fields) {
  await admin.open("Applications");
  await admin.press("Register application");
  await admin.field(type).check();
  await admin.fill({ Name: name, ...fields });
  await admin.field("admin").uncheck();
  await admin.field("user").check();
  await admin.press("Register");
}

async function snippet(admin, label) {
  await admin.page.getByRole("radio", { name: label }).check();
  return admin.page.locator("pre").innerText();
}

test("a colleague reaches an application behind nginx and one that speaks OIDC with one touch", async ({
  admin,
  member,
  portal,
  servers,
  echo,
}) => {
  const port = await freePort();
  const wiki = `http://wiki.localhost:${port}`;
  await register(admin, "Wiki", "Forward auth", { Address: wiki });
  await servers.run("nginx", port, (await snippet(admin, "nginx")).replace(UPSTREAM, echo));
  await expectAccessible(admin.page, "application");

  let config;
  const pkceCodeVerifier = client.randomPKCECodeVerifier();
  const boardPort = await servers.serve(async (request, response) => {
    if (request.url.startsWith("/callback")) {
      const tokens = await client.authorizationCodeGrant(config, new URL(request.url, board), {
        pkceCodeVerifier,
      });
      return response
        .setHeader("content-type", "text/plain; charset=utf-8")
        .end(JSON.stringify(tokens.claims()));
    }
    if (request.url !== "/") return response.end();
    const pkce = {
      code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
    };
    const location = client.buildAuthorizationUrl(config, {
      redirect_uri: `${board}/callback`,
      scope: "openid profile",
      ...pkce,
    });
    response.writeHead(302, { location: location.href }).end();
  });
  const board = `http://board.localhost:${boardPort}`;
  await register(admin, "Board", "OpenID Connect", {
    Address: board,
    "Redirect addresses": `${board}/callback`,
  });
  const [clientId, secret] = [
    await admin.field("The client ID").inputValue(),
    await admin.field("The client secret").inputValue(),
  ];
  config = await client.discovery(new URL(`${portal.url}/oidc`), clientId, secret, undefined, {
    execute: [client.allowInsecureRequests],
  });
  await admin.press("Done");
  await admin.page.getByRole("tab", { name: "Settings" }).click();
  await expectAccessible(admin.page, "application-settings");

  const many = Array.from({ length: 300 }, (_, at) => `отдел ${at}`);
  await admin.api("POST", "/configuration", {
    file: JSON.stringify({ roles: many.map((name) => ({ name })) }),
  });
  const colleague = await member("夜班", ["user", ...many]);
  await colleague.signOut();
  const touches = async () => (await colleague.authenticator.credentials())[0].signCount;
  const before = await touches();
  await colleague.page.setExtraHTTPHeaders({ "Remote-User": "admin", "Remote-Email": "admin@example.org" });
  await colleague.page.goto(`${wiki}/page?q=1`);
  await colleague.signIn();
  const received = await shown(colleague);
  expect(received).toMatchObject({ url: "/page?q=1", "remote-user": encodeURIComponent("夜班") });
  expect([received["remote-email"], received["remote-groups"].split(",")[0]]).toEqual([undefined, "user"]);
  expect(received.cookie).not.toContain("keystead.session");

  await colleague.page.goto("/");
  await expectAccessible(colleague.page, "launcher");
  await colleague.page.getByRole("link", { name: "Board" }).click();
  expect(await shown(colleague, '"sub"')).toMatchObject({
    preferred_username: "夜班",
    amr: ["mfa", "swk", "user"],
  });
  expect(await touches()).toBe(before + 1);

  await admin.page.goto(wiki);
  await admin.sees("You have no access to Wiki");
  await expectAccessible(admin.page, "no-access");
  await colleague.page.goto(`${wiki}/.keystead/sign-out`);
  await colleague.signOut();
  await colleague.page.goto(wiki);
  await expect(colleague.signInButton).toBeVisible();
});

test("Caddy and Apache let people in by the snippets that the page shows", async ({
  admin,
  servers,
  echo,
}) => {
  const [caddyPort, apachePort] = [await freePort(), await freePort()];
  const guarded = `http://caddy.localhost:${caddyPort}`;
  await admin.api("POST", "/applications", {
    name: "Caddy",
    type: "forward-auth",
    url: guarded,
    roles: ["admin"],
  });
  await admin.page.goto("/applications/Caddy");
  await servers.run("caddy", caddyPort, (await snippet(admin, "Caddy")).replace(UPSTREAM, echo));

  const site = `http://apache.localhost:${apachePort}`;
  const fields = { name: "Apache", type: "oidc", redirectUris: [`${site}/callback`], roles: ["admin"] };
  await admin.api("POST", "/applications", fields);
  await admin.page.goto("/applications/Apache");
  await admin.choose("Apache", "Replace the secret");
  await admin.press("Replace secret");
  const secret = await admin.field("The client secret").inputValue();
  await admin.press("Done");
  const configuration = (await snippet(admin, "Apache")).replace("THE_CLIENT_SECRET", secret);
  await servers.run("apache", apachePort, `${configuration}\nProxyPass / http://${echo}/`);

  await admin.page.goto(site);
  expect(await shown(admin)).toMatchObject({
    oidc_claim_preferred_username: "admin",
    oidc_claim_roles: "admin",
  });
  await admin.page.setExtraHTTPHeaders({ "Remote-User": "forged", Remote_Groups: "forged" });
  await admin.page.goto(`${guarded}/page`);
  const received = await shown(admin);
  expect(received).toMatchObject({
    url: "/page",
    "remote-user": "admin",
    "remote-email": "admin@example.org",
  });
  expect(JSON.stringify(received)).not.toContain("forged");

  await admin.page.goto("/applications");
  await admin.choose("the signing keys", "Rotate now");
  await admin.sees("Retired");
  await expectAccessible(admin.page, "applications");
  await admin.api("PATCH", "/applications/Caddy", { service: "security-keys" });
  await admin.page.goto(guarded);
  await admin.sees("Caddy needs a sign-in with security-keys");
});
