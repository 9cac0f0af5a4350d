import { beforeAll, describe, expect, test } from "vitest";
import { routes } from "@/lib/api/routes";
import { MINUTE } from "@/lib/core/clock";
import { allPermissions } from "@/lib/core/permissions/tree";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const label = (route) => `${route.method.toUpperCase()} ${route.path}`;
const call = (person, route) =>
  outcome(person.request(route.method.toUpperCase(), route.path.replace(/:\w+/g, "x")));
const guarded = routes.filter((route) => route.access !== "public");

describe("every route", () => {
  const portal = sharedPortal();

  test("declares who may call it, and these are all the public ones", () => {
    for (const route of routes) expect(["public", "signed-in", ...allPermissions]).toContain(route.access);
    expect(routes.filter((route) => route.access === "public").map(label)).toEqual([
      "GET /portal",
      "GET /branding",
      "GET /branding/logo/:sha256",
      "POST /login/options",
      "POST /login",
      "POST /login/password",
      "POST /login/provider",
      "GET /login",
      "DELETE /login",
      "POST /logout",
      "POST /login/certificate",
      "POST /registrations/certificate",
      "POST /registrations/options",
      "POST /registrations",
      "POST /registrations/password",
      "GET /registrations/own",
      "POST /registrations/resend-confirmation",
      "GET /registrations/confirmation",
      "POST /registrations/confirm",
      "POST /registrations/disown",
      "GET /invitations/offer",
      "GET /me/email/confirmation",
      "POST /me/email/confirm",
      "POST /lost-key",
      "GET /lost-key/offer",
    ]);
  });

  test("that is not public refuses a visitor", async () => {
    for (const route of guarded)
      expect(await call(portal.person("visitor"), route), label(route)).toBe("401 not_signed_in");
  });

  test("refuses someone who has everything but its permission, and lets in someone who has only that", async () => {
    const person = await portal.memberWith("probe", []);
    for (const route of guarded.filter(({ access }) => access !== "signed-in")) {
      await ok(portal.admin.patch("/roles/probe", { grants: ["*"], exclusions: [route.access] }));
      expect(await call(person, route), label(route)).toBe("403 permission_denied");
      await ok(portal.admin.patch("/roles/probe", { grants: [route.access], exclusions: [] }));
      expect(await call(person, route), label(route)).not.toMatch(/^(401|403|5)/);
    }
  });

  test("that changes who gets in needs a sign-in from the last five minutes", async () => {
    portal.travel(5 * MINUTE + 1000);
    const sensitive = guarded.filter(
      ({ method, path }) =>
        method !== "get" &&
        /^\/(roles|accounts(?!.*sessions)|blocklist|configuration|imports|identity-service|settings|invitations$|.*\/approve$)/.test(
          path,
        ),
    );
    expect(sensitive.length).toBeGreaterThan(10);
    for (const route of sensitive)
      expect(await call(portal.admin, route), label(route)).toBe("403 fresh_sign_in_required");
    const bulk = { action: "approve", ids: ["x"], roles: [] };
    expect(await outcome(portal.admin.post("/registrations/bulk", bulk))).toBe("403 fresh_sign_in_required");
    await ok(portal.admin.signIn({ reauthenticate: true }));
    expect(await outcome(portal.admin.post("/roles", { name: "after" }))).toBe("201");
  });
});

describe("nobody gains a permission that they lack by", () => {
  const portal = sharedPortal();
  let manager;
  let request;
  beforeAll(async () => {
    await ok(portal.admin.post("/roles", { name: "no-audit", exclusions: ["audit"] }));
    manager = await portal.memberWith("manager", ["identity", "mail"]);
    await portal.member("capped", ["admin", "no-audit"], "passkeys");
    request = await ok(portal.person("applicant").register());
  });
  const connection = {
    name: "eMailDefault",
    host: "127.0.0.1",
    port: 1,
    tls: "none",
    senderAddress: "a@example.org",
  };

  test.each([
    [
      "approving",
      () =>
        manager.post(`/registrations/${request.id}/approve`, {
          roles: ["auditor"],
          withoutConfirmation: true,
        }),
    ],
    ["inviting with a role", () => manager.post("/invitations", { account: "puppet", roles: ["admin"] })],
    ["inviting to a stronger account", () => manager.post("/invitations", { account: "ADMIN", roles: [] })],
    [
      "giving themselves a role",
      () => manager.put("/accounts/manager/memberships/passkeys", { roles: ["auditor"] }),
    ],
    [
      "changing a stronger account's address",
      () => manager.patch("/accounts/admin", { email: "m@example.org" }),
    ],
    ["disabling a stronger account", () => manager.patch("/accounts/capped", { disabled: true })],
    ["deleting a stronger account", () => manager.delete("/accounts/capped")],
    ["making a role", () => manager.post("/roles", { name: "wide", grants: ["audit:view"] })],
    ["widening their own role", () => manager.patch("/roles/manager", { grants: ["*"] })],
    ["lifting an exclusion", () => manager.patch("/roles/no-audit", { exclusions: [] })],
    [
      "loosening a stronger account's service",
      () => manager.patch("/identity-services/passkeys", { fido: { userVerification: "discouraged" } }),
    ],
    [
      "choosing the mail server that carries invitations",
      () => manager.post("/mail-connections", connection),
    ],
  ])("%s", async (_, attempt) => {
    expect(await outcome(attempt())).toBe("403 not_grantable");
  });

  test("collecting every leaf in order to grant their parent", async () => {
    const collector = await portal.memberWith("collector", ["identity:roles", "audit:view"]);
    expect(await outcome(collector.post("/roles", { name: "parent", grants: ["audit"] }))).toBe(
      "403 not_grantable",
    );
    expect(await outcome(collector.post("/roles", { name: "leaf", grants: ["audit:view"] }))).toBe("201");
  });

  test("reading a stronger person's invitation in the outbox", async () => {
    await ok(
      portal.admin.post("/invitations", {
        account: "boss",
        roles: ["admin"],
        email: "boss@example.org",
        send: true,
      }),
    );
    const [mail] = (await ok(manager.get("/outbox?q=boss"))).items;
    expect(await ok(manager.get(`/outbox/${mail.id}`))).toMatchObject({ readable: false, content: null });
    expect(await outcome(manager.get(`/outbox/${mail.id}/eml`))).toBe("403 not_grantable");
    expect((await ok(portal.admin.get(`/outbox/${mail.id}`))).content.text).toContain("/invite?token=");
  });
});

describe("roles", () => {
  const portal = sharedPortal();

  test("an exclusion in one role wins over a grant in another", async () => {
    await ok(portal.admin.post("/roles", { name: "no-mail", exclusions: ["mail"] }));
    const person = await portal.member("almost", ["admin", "no-mail"]);
    expect([await outcome(person.get("/outbox")), await outcome(person.get("/audit"))]).toEqual([
      "403 permission_denied",
      "200",
    ]);
  });

  test("built-in ones stay as they are, and one in use cannot be deleted", async () => {
    expect(await outcome(portal.admin.patch("/roles/user", { grants: ["*"] }))).toBe("409 built_in");
    expect(await outcome(portal.admin.delete("/roles/auditor"))).toBe("409 built_in");
    await portal.memberWith("holder", ["audit"]);
    expect(await outcome(portal.admin.delete("/roles/holder"))).toBe("409 in_use");
    await ok(portal.admin.delete("/accounts/holder"));
    expect(await outcome(portal.admin.delete("/roles/holder"))).toBe("204");
  });

  test("a name is unique in any case, and a path must exist", async () => {
    expect(await outcome(portal.admin.post("/roles", { name: "Admin" }))).toBe("409 name_taken");
    expect(await outcome(portal.admin.post("/roles", { name: "typo", grants: ["audit:veiw"] }))).toBe(
      "400 invalid_input",
    );
  });
});

describe("the only administrator cannot", () => {
  const portal = sharedPortal();
  const admin = () => portal.admin;
  const membership = "/accounts/admin/memberships/passkeys";
  const keyId = async () => (await ok(admin().get("/me/profile"))).memberships[0].keys[0].id;
  beforeAll(async () => {
    await ok(admin().post("/roles", { name: "capped", exclusions: ["audit"] }));
    await ok(admin().post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
    // An administrator without a working key is no way back in.
    await portal.member("keyless", ["user"]);
    await ok(admin().put("/accounts/keyless/memberships/passkeys", { roles: ["admin"] }));
  });

  test.each([
    ["delete themselves", () => admin().delete("/accounts/admin")],
    ["disable themselves", () => admin().patch("/accounts/admin", { disabled: true })],
    ["demote themselves", () => admin().put(membership, { roles: ["user"] })],
    ["take on an exclusion", () => admin().put(membership, { roles: ["admin", "capped"] })],
    ["leave their service", () => admin().delete(membership)],
    ["remove their key", async () => admin().delete(`/me/keys/${await keyId()}`)],
    ["disable their service", () => admin().patch("/identity-services/passkeys", { disabled: true })],
    ["delete their service", () => admin().delete("/identity-services/passkeys")],
    ["require another service", () => admin().patch("/identity-services/security-keys", { required: true })],
    [
      "add a required service",
      () => admin().post("/identity-services", { name: "new", type: "fido", required: true }),
    ],
    [
      "demand a second factor",
      () => admin().patch("/identity-services/passkeys", { secondFactorService: "second" }),
    ],
  ])("%s", async (_, attempt) => {
    expect(await outcome(attempt())).toBe("409 last_administrator");
    expect((await ok(admin().get("/me"))).roles).toEqual(["admin"]);
  });
});

test("of two administrators who disable each other at once, on two nodes, one remains", async () => {
  const portal = await ownPortal();
  const other = await portal.member("other", ["admin"]);
  other.portal = await portal.anotherNode();
  const outcomes = await Promise.all([
    outcome(portal.admin.patch("/accounts/other", { disabled: true })),
    outcome(other.patch("/accounts/admin", { disabled: true })),
  ]);
  expect(outcomes.filter((result) => result === "200")).toHaveLength(1);
  expect(await portal.ctx.db.read.account.count({ where: { disabled: false } })).toBe(1);
});
