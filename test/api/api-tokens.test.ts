import { describe, expect, test } from "vitest";
import { routes } from "@/lib/api/routes";
import { DAY } from "@/lib/core/clock";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

describe("an API token", () => {
  const portal = sharedPortal();

  test("is shown once, works without cookies or an origin, and records its use", async () => {
    const script = await portal.admin.script(["audit:view"]);
    expect(await ok(script.get("/me"))).toMatchObject({ account: "admin", permissions: ["audit:view"] });
    expect(await outcome(script.get("/audit"))).toBe("200");
    expect(await outcome(script.get("/accounts"))).toBe("403 permission_denied");
    const listed = await ok(portal.admin.get("/me/tokens"));
    expect(listed.items[0]).toMatchObject({ lastAddress: "127.0.0.1", lastUsedAt: expect.any(String) });
    const stored = await portal.ctx.db.read.apiToken.findMany();
    expect(JSON.stringify([listed, stored, await ok(script.get("/audit"))])).not.toContain(script.token);
  });

  test("must name each sensitive operation, whatever covers it", async () => {
    const wide = await portal.admin.script(["*"]);
    for (const { method, path } of routes.filter((route) => route.fresh)) {
      const answer = wide.request(method.toUpperCase(), path.replace(/:\w+/g, "x"));
      expect(await outcome(answer), `${method} ${path}`).toBe("403 permission_denied");
    }
    const bulk = { action: "approve", ids: ["x"], roles: [] };
    expect(await outcome(wide.post("/registrations/bulk", bulk))).toBe("403 permission_denied");

    const named = await portal.admin.script(["identity:roles:manage"]);
    expect(await outcome(named.post("/roles", { name: "scripted" }))).toBe("201");
    const [event] = (await ok(portal.admin.get("/audit?action=role.created"))).items;
    expect(event).toMatchObject({ source: "token", actor: "admin", details: { apiToken: "script" } });
  });

  test("makes no token, and adds no key to its account", async () => {
    const script = await portal.admin.script(["*", "identity:accounts:invite"]);
    expect(await outcome(script.post("/me/tokens", { name: "x", scopes: ["*"] }))).toBe(
      "403 permission_denied",
    );
    expect(await outcome(script.post("/invitations", { account: "Admin", roles: [] }))).toBe(
      "403 permission_denied",
    );
    const manager = await portal.admin.script(["*", "identity:accounts:invite", "identity:accounts:manage"]);
    await ok(portal.admin.post("/identity-services", { name: "certificates", type: "certificate" }));
    const assigned = manager.put("/accounts/admin/memberships/certificates/certificate", {
      subject: "CN=script",
    });
    expect((await assigned).body.detail).toMatch(/cannot add a sign-in to its own account/);
    const { id } = await ok(script.register({ account: "admin", service: "passkeys" }));
    expect(await ok(script.get(`/registrations/${id}`))).toMatchObject({ nameTaken: true });
  });

  test("holds no more than the login that made it, even after the account gains more", async () => {
    const person = await portal.memberWith("growing", ["mail"], ["mail:outbox"]);
    const wider = person.post("/me/tokens", { name: "x", scopes: ["audit"] });
    expect(await outcome(wider)).toBe("403 not_grantable");
    const script = await person.script(["mail"]);
    await ok(portal.admin.patch("/roles/growing", { exclusions: [] }));
    expect([await outcome(person.get("/outbox")), await outcome(script.get("/outbox"))]).toEqual([
      "200",
      "403 permission_denied",
    ]);
  });

  test("loses at once what its account loses, and stops while the account is disabled", async () => {
    const script = await (await portal.memberWith("shrinking", ["audit", "mail"])).script(["audit", "mail"]);
    await ok(portal.admin.patch("/roles/shrinking", { grants: ["mail"] }));
    await ok(portal.admin.put("/accounts/shrinking/memberships/passkeys", { roles: ["admin"] }));
    expect(await outcome(script.get("/audit"))).toBe("403 permission_denied");
    await ok(portal.admin.patch("/accounts/shrinking", { disabled: true }));
    expect(await outcome(script.get("/outbox"))).toBe("401 not_signed_in");
  });

  test("is revoked by its owner or an administrator, with the invitations that it made", async () => {
    const script = await portal.admin.script(["identity:accounts:invite"]);
    const { link } = await ok(script.post("/invitations", { account: "planted", roles: ["user"] }));
    const weaker = await portal.memberWith("revoker", ["identity:logins"]);
    expect(await outcome(weaker.delete(`/me/tokens/${script.id}`))).toBe("404 not_found");
    expect(await outcome(weaker.delete(`/tokens/${script.id}`))).toBe("403 not_grantable");
    await ok(portal.admin.delete(`/tokens/${script.id}`));
    expect(await outcome(script.get("/me"))).toBe("401 not_signed_in");
    expect(await outcome(portal.person("planted").accept(link))).toBe("403 invitation_invalid");
  });

  test("that is wrong is not made good by a session cookie", async () => {
    const answer = portal.admin.request("GET", "/me", undefined, { authorization: "Bearer wrong" });
    expect(await outcome(answer)).toBe("401 not_signed_in");
  });
});

test("an API token expires", async () => {
  const portal = await ownPortal();
  const script = await portal.admin.script(["audit"], 2);
  portal.travel(DAY);
  expect(await outcome(script.get("/audit"))).toBe("200");
  portal.travel(DAY);
  expect((await script.get("/audit")).body).toMatchObject({
    status: 401,
    detail: "This API token has expired.",
  });
});

test("an API token stops while its login would need a second factor, and the preview says so first", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  const script = await admin.script(["audit:view"]);
  await ok(admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
  await ok(admin.accept(await portal.invite("admin", "second"), { service: "second" }));
  const changes = { secondFactorService: "second" };
  expect(await ok(admin.post("/login-policy/preview", { service: "passkeys", changes }))).toMatchObject({
    stoppedTokens: 1,
  });
  await ok(admin.patch("/identity-services/passkeys", changes));
  expect((await script.get("/audit")).body.detail).toMatch(/takes more steps now/);
  expect(await outcome(admin.post("/me/tokens", { name: "x", scopes: ["*"] }))).toMatch(
    /fresh_sign_in_required/,
  );

  await ok(admin.signIn({ service: "passkeys", account: "admin", restart: true }));
  await ok(admin.signIn({ service: "second" }));
  expect(await outcome((await admin.script(["audit:view"])).get("/audit"))).toBe("200");
  await ok(admin.patch("/identity-services/passkeys", { secondFactorService: null }));
  expect(await outcome(script.get("/audit"))).toBe("200");
});
