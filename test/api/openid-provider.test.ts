import * as client from "openid-client";
import { beforeAll, describe, expect, test } from "vitest";
import { DAY, MINUTE } from "@/lib/core/clock";
import { rotateSigningKeyIfDue } from "@/lib/identity/applications/openid-provider/signing-keys";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";
import { application, callback, goodbye } from "../support/relying-party";

const refused = { error: "invalid_grant" };

describe("an application", () => {
  const portal = sharedPortal();
  let wiki;
  let person;
  beforeAll(async () => {
    wiki = await application(portal, "wiki");
    person = await portal.member("Дежурный 夜班", ["user", "auditor"]);
  });

  test("gets a signed-in person in one redirect, with the same claims in the ID token and the user info", async () => {
    const tokens = await wiki.signIn(person, {
      scope: "openid profile email offline_access",
      prompt: "consent",
    });
    const { sub } = tokens.claims();
    const roles = ["auditor", "user"];
    const claims = {
      sub,
      preferred_username: person.name,
      email: person.email,
      email_verified: false,
      roles,
      groups: roles,
    };
    expect(tokens.claims()).toMatchObject({ ...claims, amr: ["hwk", "mfa", "user"] });
    expect(await client.fetchUserInfo(wiki.config, tokens.access_token, sub)).toMatchObject(claims);
    await ok(person.signIn());
    expect((await wiki.signIn(person, { prompt: "none" })).claims().sub).toBe(sub);
    expect((await wiki.refresh(tokens)).claims().sub).toBe(sub);
    const [event] = (await ok(portal.admin.get("/audit?action=application.signed_in"))).items;
    expect(event).toMatchObject({ actor: person.name, target: "wiki", address: "127.0.0.1" });
  });

  test("is told that an address is verified only after the mailed link was followed, and until it changes", async () => {
    const body = {
      account: "mailed",
      roles: ["user"],
      service: "security-keys",
      email: "mailed@example.org",
      send: true,
    };
    await ok(portal.admin.post("/invitations", body));

    const mailed = portal.person("mailed");
    await ok(mailed.accept((await portal.waitingMail("mailed@example.org")).text));
    expect((await wiki.signIn(mailed)).claims().email_verified).toBe(true);
    await ok(portal.admin.patch("/accounts/mailed", { email: "other@example.org" }));
    expect((await wiki.signIn(mailed)).claims().email_verified).toBe(false);
  });

  test.each(["/oidc/auth", "/oidc/session/end"])(
    "can post a form to %s, which goes on as a GET",
    async (path) => {
      const body = new URLSearchParams({ client_id: "wiki", state: "a b&c\r\n" });
      const post = (form) => fetch(portal.address + path, { method: "POST", body: form, redirect: "manual" });
      const { status, headers } = await post(body);
      expect([status, headers.get("location")]).toEqual([303, `${path}?${body}`]);
      expect((await post("x".repeat(5000))).status).toBe(413);
    },
  );

  test("sends a stranger to the login and back, and stores nothing meanwhile", async () => {
    const stranger = person.elsewhere();
    const stored = () =>
      Promise.all(["visit", "visitToken", "auditEvent"].map((model) => portal.ctx.db.read[model].count()));
    const before = await stored();
    const session = await portal.ctx.db.read.session.findFirst({ where: { account: { name: person.name } } });
    stranger.cookies.set("_session", session.id);
    const { location } = await wiki.ask(stranger);
    expect([location.pathname, await stored()]).toEqual(["/login", before]);
    expect((await wiki.ask(stranger, { prompt: "none" })).location.searchParams.get("error")).toBe(
      "login_required",
    );
    await ok(stranger.signIn());
    await wiki.redeem(await stranger.browse(location.searchParams.get("next")));
  });

  test("gets no tokens for a code that another request has used in the meantime", async () => {
    const answer = await wiki.ask(person);
    const use = (tx) =>
      tx.visitToken.updateMany({ where: { kind: "AuthorizationCode" }, data: { consumedAt: new Date() } });
    await expect(portal.overtaking(() => wiki.redeem(answer), use)).rejects.toMatchObject(refused);
  });

  test("gets no code for another account than its id_token_hint names", async () => {
    const { id_token } = await wiki.signIn(person);
    const other = await portal.member("hinted at nobody", ["user"]);
    const next = (await wiki.ask(other, { id_token_hint: id_token })).location.searchParams.get("next");
    await ok(other.signIn());
    expect((await other.browse(next)).location.searchParams.get("error")).toBe("login_required");
  });

  test.each([{ prompt: "login" }, { max_age: "0" }, { max_age: "30" }])(
    "forces a new ceremony with %o",
    async (params) => {
      portal.travel(31_000);
      const next = (await wiki.ask(person, params)).location.searchParams.get("next");
      expect((await person.browse(next)).location.pathname).toBe("/login");
      await ok(person.signIn());
      const { auth_time } = (await wiki.redeem(await person.browse(next))).claims();
      expect(auth_time).toBeCloseTo(portal.clock.now() / 1000, -1);
      expect((await wiki.ask(person, { max_age: "30" })).location.origin).toBe("https://wiki.example.org");
    },
  );

  test("cannot use a code twice, which also ends the tokens of the first use", async () => {
    const answer = await wiki.ask(person);
    const tokens = await wiki.redeem(answer);
    await expect(wiki.redeem(answer)).rejects.toMatchObject(refused);
    expect(await wiki.isActive(tokens)).toBe(false);

    const raced = await wiki.ask(person);
    const results = await Promise.allSettled([1, 2, 3, 4].map(() => wiki.redeem(raced)));
    const winners = results.filter(({ status }) => status === "fulfilled");
    expect(winners.length).toBeLessThan(2);
    for (const { value } of winners) expect(await wiki.isActive(value)).toBe(false);
  });

  test("gets a new refresh token each time, and reusing an old one ends them all", async () => {
    const first = await wiki.signIn(person);
    const second = await wiki.refresh(first);
    expect(second.refresh_token).not.toBe(first.refresh_token);
    await expect(wiki.refresh(first)).rejects.toMatchObject(refused);
    await expect(wiki.refresh(second)).rejects.toMatchObject(refused);
  });

  test("needs PKCE and the right verifier, and cannot use or inspect another's code or token", async () => {
    const withoutPkce = await wiki.ask(person, { code_challenge: "", code_challenge_method: "" });
    expect(withoutPkce.location.searchParams.get("error")).toBe("invalid_request");
    const answer = await wiki.ask(person);
    await expect(wiki.redeem(answer, client.randomPKCECodeVerifier())).rejects.toMatchObject(refused);
    const other = await application(portal, "other");
    await expect(wiki.redeem(answer, undefined, other.config)).rejects.toMatchObject(refused);
    const tokens = await wiki.redeem(answer);
    await client.tokenRevocation(other.config, tokens.refresh_token);
    expect([await other.isActive(tokens), await wiki.isActive(tokens)]).toEqual([false, true]);
    const bearer = { authorization: `Bearer ${tokens.access_token}` };
    expect(await outcome(person.elsewhere().request("GET", "/me", undefined, bearer))).toBe(
      "401 not_signed_in",
    );
    await client.tokenRevocation(wiki.config, tokens.refresh_token);
    expect(await wiki.isActive(tokens)).toBe(false);
  });

  test.each([
    "https://evil.example/callback",
    `${callback}/`,
    `${callback}?x=1`,
    "https://WIKI.example.org/callback",
    "https://wiki.example.org.evil.example/callback",
    "<script>",
  ])("is never answered at %s", async (redirect_uri) => {
    const { status, location, text } = await wiki.ask(person, { redirect_uri });
    expect([status, location]).toEqual([400, undefined]);
    expect(text).toMatch(/This sign-in cannot go on/);
    expect(text).not.toContain("<script>");
  });

  test("has a secret that is stored nowhere, works either way of sending it, and can be replaced", async () => {
    const app = await application(portal, "rotating");
    const tokens = await app.signIn(person);
    const { read } = portal.ctx.db;
    const stored = JSON.stringify([
      await read.application.findMany(),
      await read.visitToken.findMany(),
      await read.auditEvent.findMany(),
    ]);
    for (const secret of [app.clientSecret, tokens.access_token, tokens.refresh_token])
      expect(stored).not.toContain(secret);
    const { clientSecret } = await ok(portal.admin.post("/applications/rotating/secret"));
    const { secretHash } = await read.application.findFirst({ where: { name: "rotating" } });
    for (const wrong of [app.clientSecret, secretHash, null]) {
      await expect(
        client.refreshTokenGrant(await app.connect(wrong), tokens.refresh_token),
      ).rejects.toMatchObject({ status: 401 });
    }
    const posting = await app.connect(clientSecret, client.ClientSecretPost(clientSecret));
    expect(await client.refreshTokenGrant(posting, tokens.refresh_token)).toHaveProperty("id_token");
  });

  test("that is public signs in without a secret", async () => {
    const app = await application(portal, "in the browser", { public: true });
    expect([app.clientSecret, (await app.refresh(await app.signIn(person))).claims().aud]).toEqual([
      null,
      app.clientId,
    ]);
  });

  test("refuses on a page someone without its role or its service, and lets them in once they have it", async () => {
    const app = await application(portal, "strict", { roles: ["approver"], service: "passkeys" });
    const guest = await portal.member("guest", ["approver"]);
    const refusal = async () => (await ok(guest.get(`/me/applications/${app.clientId}`))).refusal;
    expect([(await app.ask(guest)).location.pathname, await refusal()]).toEqual(["/no-access", "service"]);
    expect((await app.ask(guest, { prompt: "none" })).location.searchParams.get("error")).toBe(
      "access_denied",
    );
    await ok(guest.accept(await portal.invite("guest", "passkeys", ["user"]), { service: "passkeys" }));
    expect([(await app.ask(guest)).location.pathname, await refusal()]).toEqual(["/no-access", "role"]);
    await ok(portal.admin.put("/accounts/guest/memberships/passkeys", { roles: ["approver"] }));
    expect((await app.signIn(guest)).claims().roles).toEqual(["approver"]);
  });

  test.each([
    ["disabling the account", (name) => portal.admin.patch(`/accounts/${name}`, { disabled: true })],
    [
      "removing its role",
      (name) => portal.admin.put(`/accounts/${name}/memberships/security-keys`, { roles: ["auditor"] }),
    ],
    ["ending its sessions", (name) => portal.admin.delete(`/accounts/${name}/sessions`)],
    ["signing out", (_, leaver) => leaver.post("/logout")],
  ])("loses a person by %s", async (name, end) => {
    const leaver = await portal.member(name, ["user"]);
    const tokens = await wiki.signIn(leaver);
    await ok(end(name, leaver));
    expect(await wiki.isActive(tokens)).toBe(false);
    await expect(
      client.fetchUserInfo(wiki.config, tokens.access_token, tokens.claims().sub),
    ).rejects.toMatchObject({ status: 401 });
    await expect(wiki.refresh(tokens)).rejects.toMatchObject(refused);
  });

  test("signs a person out with their own ID token; with none, or another's, they are asked first", async () => {
    const leaver = await portal.member("leaver", ["user"]);
    const logOut = (params) =>
      leaver.browse(
        client.buildEndSessionUrl(wiki.config, { post_logout_redirect_uri: goodbye, state: "s", ...params }),
      );
    for (const params of [{}, { id_token_hint: (await wiki.signIn(person)).id_token }]) {
      expect((await logOut(params)).location.pathname).toBe("/sign-out");
    }
    const id_token_hint = (await wiki.signIn(leaver)).id_token;
    expect((await logOut({ id_token_hint, post_logout_redirect_uri: "https://evil.example/" })).status).toBe(
      400,
    );
    expect(await outcome(leaver.get("/me"))).toBe("200");
    expect((await logOut({ id_token_hint })).location.href).toBe(`${goodbye}?state=s`);
    expect(await outcome(leaver.get("/me"))).toBe("401 not_signed_in");
    expect((await logOut({})).location.href).toBe(`${goodbye}?state=s`);
  });

  test("is part of the configuration file, with its secret by reference", async () => {
    const file = `applications: [{ name: filed, type: oidc, clientId: filed, redirectUris: ["${callback}"], roles: [USER], secret: { env: S } }]`;
    const apply = (secrets) => portal.admin.post("/configuration", { file, secrets });
    expect([await outcome(apply({})), await outcome(apply({ S: "short" }))]).toEqual([
      "400 password_required",
      "400 wrong_contents",
    ]);
    const secrets = { S: "0123456789abcdef".repeat(2) };
    expect([(await ok(apply(secrets))).changes.length, (await ok(apply(secrets))).changes.length]).toEqual([
      1, 0,
    ]);
    const exported = (await ok(portal.admin.get("/configuration"))).toString();
    expect(exported).toContain("env: KEYSTEAD_APPLICATION_FILED");
    expect((await ok(portal.admin.post("/configuration", { file: exported }))).changes).toEqual([]);
  });
});

test("a code from one node is redeemed on another, and signing keys rotate with an overlap on both", async () => {
  const portal = await ownPortal();
  const node = await portal.anotherNode();
  const wiki = await application(portal, "wiki", { roles: ["admin"] });
  const published = async () => (await (await fetch(`${node.address}/oidc/jwks`)).json()).keys;
  async function signer() {
    const config = await wiki.connect(wiki.clientSecret);
    config[client.customFetch] = (url, init) => fetch(url.replace(portal.url, node.address), init);
    const { id_token } = await wiki.redeem(await wiki.ask(portal.admin), undefined, config);
    return JSON.parse(Buffer.from(id_token.split(".")[0], "base64url")).kid;
  }
  const first = await signer();
  await ok(portal.admin.post("/signing-keys", {}));
  const second = await signer();
  expect((await published()).map(({ kid, d }) => [kid, d])).toEqual([
    [second, undefined],
    [first, undefined],
  ]);

  const states = async (time) => {
    for (const one of [portal, node]) one.travel(time);
    await rotateSigningKeyIfDue(portal.ctx);
    await ok(portal.admin.signIn());
    return (await ok(portal.admin.get("/signing-keys"))).items.map(
      ({ id, state }) => `${id === second ? "second " : ""}${state}`,
    );
  };
  expect(await states(8 * DAY)).toEqual(["second signing"]);
  expect(await states(81 * DAY + MINUTE)).toEqual(["second signing", "next"]);
  expect(await states(DAY)).toEqual(["signing", "second retired"]);
  await ok(portal.admin.post("/signing-keys", { withdraw: true }));
  expect(await published()).toHaveLength(1);
});
