import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { hostActor } from "@/lib/core/context";
import { recover } from "@/lib/identity/recovery/recover";
import { purgeExpired } from "@/lib/server/background-work";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

describe("an administrator", () => {
  const portal = sharedPortal();

  test("blocks a name in any spelling, which ends its sessions and tokens until it is unblocked", async () => {
    const person = await portal.member("Straße", ["auditor"]);
    const script = await person.script(["audit:view"]);
    await ok(portal.admin.post("/blocklist", { name: "STRASSE", reason: "Left" }));
    for (const caller of [person, script]) expect(await outcome(caller.get("/me"))).toBe("401 not_signed_in");
    const { status, body } = await person.signIn();
    expect([status, body.detail]).toEqual([
      403,
      "This account cannot sign in this way. Ask an administrator.",
    ]);
    expect(await portal.lastFailure()).toMatchObject({
      account: "Straße",
      reason: "The name is on the blocklist.",
    });
    await ok(portal.admin.delete("/blocklist/strasse"));
    expect(await outcome(person.signIn())).toBe("200");
  });

  test("blocks a name that no account has, which then cannot become one", async () => {
    const link = await portal.invite("root", "passkeys", ["user"]);
    const { id } = await ok(portal.person("root").register());
    await ok(portal.admin.post("/blocklist", { name: "root" }));
    for (const attempt of [
      portal.person("root").accept(link, { service: "passkeys" }),
      portal.admin.post(`/registrations/${id}/approve`, { roles: ["user"], withoutConfirmation: true }),
      portal.admin.post("/invitations", { account: "Root", roles: [] }),
    ]) {
      expect(await outcome(attempt)).toBe("409 name_blocked");
    }
  });

  test("cannot block the last administrator, and a weaker one cannot touch them", async () => {
    expect(await outcome(portal.admin.post("/blocklist", { name: "admin" }))).toBe("409 last_administrator");
    const weaker = await portal.memberWith("weaker", ["identity"]);
    const [session] = (await ok(weaker.get("/sessions?account=admin"))).items;
    for (const attempt of [
      weaker.post("/blocklist", { name: "admin" }),
      weaker.delete(`/sessions/${session.id}`),
      weaker.delete("/accounts/admin/sessions"),
      weaker.post("/sessions/end-all", { reason: "A drill" }),
    ]) {
      expect(await outcome(attempt)).toBe("403 not_grantable");
    }
  });

  test("ends one session, or all of an account", async () => {
    const first = await portal.member("roaming", ["user"]);
    const [second, third] = [first.elsewhere(), first.elsewhere()];
    for (const browser of [second, third]) await ok(browser.signIn());
    const states = () =>
      Promise.all([first, second, third].map(async (browser) => (await browser.get("/me")).status));
    const { items } = await ok(portal.admin.get("/sessions?q=roam"));
    await ok(portal.admin.delete(`/sessions/${items[0].id}`));
    expect(await states()).toEqual([200, 200, 401]);
    await ok(portal.admin.delete("/accounts/roaming/sessions"));
    expect(await states()).toEqual([401, 401, 401]);
  });

  test("ends everyone's sessions but their own, and a token ends that one too", async () => {
    const people = [portal.admin, portal.admin.elsewhere(), await portal.member("bystander", ["user"])];
    await ok(people[1].signIn());
    const states = () => Promise.all(people.map(async (person) => (await person.get("/me")).status));
    await ok(portal.admin.post("/sessions/end-all", { reason: "A laptop was stolen" }));
    expect(await states()).toEqual([200, 401, 401]);

    const script = await portal.admin.script(["*", "identity:logins:manage"]);
    expect(await ok(script.post("/sessions/end-all", { reason: "And a phone" }))).toEqual({ ended: 1 });
    expect(await states()).toEqual([401, 401, 401]);
    await ok(portal.admin.signIn());
  });

  test("sees what an account holds after each way of signing in, and from where", async () => {
    await ok(portal.admin.post("/roles", { name: "no-audit", exclusions: ["audit"] }));
    await portal.member("explained", ["auditor", "no-audit"]);
    await ok(portal.admin.put("/accounts/explained/memberships/passkeys", { roles: ["approver"] }));
    const { logins } = await ok(portal.admin.get("/accounts/explained/permissions"));
    expect(logins).toMatchObject([
      { services: ["passkeys"], missing: ["passkeys"], possible: false },
      { services: ["security-keys"], missing: [], possible: true },
    ]);
    expect(logins[1].permissions.find(({ path }) => path === "audit:view")).toEqual({
      path: "audit:view",
      held: false,
      grantedBy: [{ role: "auditor", service: "security-keys" }],
      excludedBy: [{ role: "no-audit", service: "security-keys" }],
    });
  });

  test("cannot change a service's type, or give it another type's settings", async () => {
    for (const changes of [
      { type: "password" },
      { ldap: { host: "localhost" } },
      { groupRoles: { enabled: true } },
    ]) {
      expect(await outcome(portal.admin.patch("/identity-services/security-keys", changes))).toBe(
        "400 invalid_input",
      );
    }
  });
});

test("an owner gets a mail when a key is added or removed, but not for their first", async () => {
  const portal = await ownPortal();
  const owner = await portal.member("owner", ["user"]);
  const notices = async () =>
    (await ok(portal.admin.get("/outbox?q=owner@"))).items.map(({ subject }) => subject);
  expect(await notices()).toEqual([]);
  const { id } = await ok(
    portal.person("owner").accept(await portal.invite("owner", "passkeys"), { service: "passkeys" }),
  );
  await ok(portal.admin.delete(`/accounts/owner/keys/${id}`));
  await ok(Object.assign(portal.person("owner"), { cookies: owner.cookies }).register());
  await ok(portal.admin.delete("/accounts/owner/memberships/security-keys"));
  expect((await notices()).reverse().map((subject) => / was (\w+)/.exec(subject)[1])).toEqual(
    "added removed added removed removed".split(" "),
  );
});

test("the history counts each day, and forgets after the time that is set", async () => {
  const portal = await ownPortal();
  await ok(portal.admin.patch("/settings", { loginHistoryDays: 2 }));
  portal.travel(2 * DAY);
  await portal.admin.signIn({ service: "security-keys" });
  await ok(portal.admin.signIn());
  const days = async () =>
    (await ok(portal.admin.get("/login-history/days"))).items
      .slice(-4)
      .map((day) => `${day.succeeded}/${day.failed}`);
  await purgeExpired(portal.ctx);
  expect(await days()).toEqual(["0/0", "1/0", "0/0", "1/1"]);
  portal.travel(DAY);
  await purgeExpired(portal.ctx);
  await ok(portal.admin.signIn());
  expect(await days()).toEqual(["0/0", "0/0", "1/1", "1/0"]);
});

test("a key works at a related origin, which the portal publishes, and at no other", async () => {
  const related = "https://keys.example.net";
  const portal = await ownPortal({ KEYSTEAD_RELATED_ORIGINS: `${related}/` });
  const published = await fetch(`${portal.address}/.well-known/webauthn`);
  expect([published.headers.get("content-type"), await published.json()]).toEqual([
    "application/json",
    { origins: [portal.url, related] },
  ]);
  const signInAt = async (origin) => {
    const person = Object.assign(portal.admin.elsewhere(), { headers: { origin: related } });
    const options = await ok(person.post("/login/options", {}));
    return outcome(person.post("/login", { response: person.key.get(options, origin) }));
  };
  expect([await signInAt(related), await signInAt("https://example.net")]).toEqual([
    "200",
    "400 ceremony_wrong_origin",
  ]);
});

test("recovery lets an administrator in, nobody else by a weaker way, and puts the policy back", async () => {
  const portal = await ownPortal();
  const other = await portal.member("other", ["user"]);
  await ok(portal.admin.patch("/identity-services/passkeys", { required: true }));
  await recover({ ...portal.ctx, actor: hostActor });
  const { link, ...recovered } = await recover({ ...portal.ctx, actor: hostActor });
  expect(recovered).toMatchObject({ account: "admin", service: "recovery", suspended: ["passkeys"] });
  expect(await outcome(other.signIn())).toBe("401 sign_in_failed");

  const admin = portal.person("admin");
  await ok(admin.accept(link, { service: "recovery" }));
  expect((await ok(admin.get("/attention"))).items[0].code).toBe("recovery");
  const { paths } = await ok(
    admin.post("/login-policy/preview", { service: "recovery", changes: {}, remove: true }),
  );
  expect(paths).toMatchObject([[{ name: "passkeys" }]]);
  await ok(admin.delete("/identity-services/recovery"));
  await ok(portal.admin.signIn());
  expect((await ok(portal.admin.get("/identity-services"))).items.map(({ required }) => required)).toEqual([
    true,
    false,
  ]);
  const { items } = await ok(portal.admin.get("/audit?action=recovery"));
  expect(items.map(({ action, source }) => `${action} ${source}`)).toEqual([
    "recovery.ended account",
    "recovery.started host",
    "recovery.started host",
  ]);
});

test.each([
  [
    "require their own service",
    (name) => [
      "patch",
      `/identity-services/${name === "admin" ? "passkeys" : "security-keys"}`,
      { required: true },
    ],
  ],
  ["block each other", (name) => ["post", "/blocklist", { name: name === "admin" ? "other" : "admin" }]],
  [
    "give up their role",
    (name) => [
      "put",
      `/accounts/${name}/memberships/${name === "admin" ? "passkeys" : "security-keys"}`,
      { roles: ["user"] },
    ],
  ],
])("of two administrators who %s at once, on two nodes, one can still sign in", async (_, changeOf) => {
  const portal = await ownPortal();
  const both = [portal.admin, await portal.member("other", ["admin"])];
  both[1].portal = await portal.anotherNode();
  const answers = await Promise.all(
    both.map((person) => {
      const [method, path, body] = changeOf(person.name);
      return person[method](path, body);
    }),
  );
  expect(answers.filter(({ status }) => status < 300)).toHaveLength(1);
  const roles = [];
  for (const person of both.map((one) => one.elsewhere())) {
    await person.signIn();
    roles.push((await person.get("/me")).body.roles?.[0]);
  }
  expect(roles.filter((role) => role === "admin")).toHaveLength(1);
});
