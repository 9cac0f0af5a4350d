import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startDirectory } from "../support/directory";
import { freePort } from "../support/free-port";
import { ok, outcome } from "../support/person";
import { ownPortal } from "../support/portal";

let directory;
beforeAll(async () => {
  directory = await startDirectory();
  await directory.add("boss", "admins");
  await directory.add("root");
});
afterAll(() => directory.stop());

const path = "/identity-services/staff";
const mapped = (...pairs) => ({
  groupRoles: { enabled: true, mappings: pairs.map(([group, role]) => ({ group, role })) },
});
const add = (person, more, ldap) =>
  person.post("/identity-services", {
    name: "staff",
    ...directory.service,
    ...more,
    ldap: { ...directory.service.ldap, ...ldap },
  });
const signIn = (person, more) => person.signInWith(`password of ${person.name}`, more);

/** Passes everything on to the directory, and keeps what it has heard. */
async function relay() {
  const state = { heard: "" };
  const server = createServer((socket) => {
    const onward = connect(directory.port, "127.0.0.1");
    socket.on("data", (chunk) => {
      state.heard += chunk;
    });
    for (const [from, to] of [
      [socket, onward],
      [onward, socket],
    ])
      from.on("error", () => to.destroy()).pipe(to);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return Object.assign(state, { port: server.address().port });
}

test("only an administrator points a directory at a server, switches it on or moves it up", async () => {
  const portal = await ownPortal();
  const keeper = await portal.memberWith("keeper", ["identity:services"]);
  await ok(portal.admin.post("/identity-services", { name: "passwords", type: "password" }));
  expect(await outcome(add(keeper, { disabled: true }))).toBe("403 not_grantable");
  await ok(add(portal.admin));
  const order = (...names) => outcome(keeper.put("/identity-service-order", { names }));
  expect(await order("staff", "passwords", "passkeys", "security-keys")).toBe("403 not_grantable");
  for (const changes of [
    { ordering: 0 },
    { ldap: { port: 1 } },
    { ldap: { tls: "ldaps" } },
    { ldap: { emailAttribute: "homePhone" } },
  ])
    expect(await outcome(keeper.patch(path, changes))).toBe("403 not_grantable");
  expect(await outcome(keeper.patch("/identity-services/passwords", { ordering: 99 }))).toBe(
    "403 not_grantable",
  );
  expect(await order("passwords", "staff", "passkeys", "security-keys")).toBe("204");
  await ok(keeper.patch(path, { disabled: true }));
  expect(await outcome(keeper.patch(path, { disabled: false }))).toBe("403 not_grantable");
});

test("an account's password reaches no directory that it does not belong to, and an outage shows no name", async () => {
  const [portal, server] = [await ownPortal(), await relay()];
  const password = "gravel window 52 slow kettle";
  await ok(portal.admin.post("/identity-services", { name: "passwords", type: "password" }));
  await ok(add(portal.admin, { ordering: 0, ...mapped(["admins", "user"]) }, { port: server.port }));
  const root = portal.person("root");
  await ok(root.setPassword(await portal.invite("root", "passwords", ["admin"]), password));
  expect([await outcome(root.signInWith(password)), await outcome(root.signInWith(`${password}!`))]).toEqual([
    "200",
    "401 sign_in_failed",
  ]);
  expect(server.heard).not.toContain(password);
  for (let times = 0; times < 2; times++) await ok(signIn(portal.person("boss")));
  await root.signInWith(password, { service: "staff" });
  expect(server.heard).toContain(password);

  await ok(portal.admin.patch(path, { ldap: { port: await freePort() } }));
  for (const name of ["root", "stranger"])
    expect(await outcome(signIn(portal.person(name)))).toBe("503 unavailable");
});

test("trying a change takes what making it takes, by a test, a save or a file, and a test is audited", async () => {
  const [portal, server] = [await ownPortal(), await relay()];
  const keeper = await portal.memberWith("keeper", ["identity:services", "configuration"]);
  await ok(add(portal.admin, mapped(["admins", "admin"])));
  await ok(signIn(portal.person("boss")));
  const changes = { ldap: { port: server.port } };
  const file = Buffer.from(JSON.stringify({ services: [{ name: "staff", ...changes }] })).toString("base64");
  const answers = [
    keeper.post("/identity-service-tests", { service: "staff", changes }),
    keeper.post("/identity-service-tests", { service: "staff", account: "boss" }),
    keeper.post("/identity-service-tests", {
      changes: { name: "own", ...directory.service, ldap: { ...directory.service.ldap, ...changes.ldap } },
    }),
    keeper.patch(path, changes),
    keeper.post("/configuration", { file }),
  ];
  expect(await Promise.all(answers.map(outcome))).toEqual(Array(5).fill("403 not_grantable"));
  const script = await portal.admin.script(["*", "configuration:apply"]);
  expect(await outcome(script.post("/configuration", { file }))).toBe("403 permission_denied");
  expect(server.heard).toBe("");
  expect((await ok(portal.admin.post("/identity-service-tests", { service: "staff", changes }))).ok).toBe(
    true,
  );
  expect((await ok(portal.admin.get("/audit?action=service.tested"))).items).toMatchObject([
    { details: { server: `127.0.0.1:${server.port}` } },
  ]);
});

test("a directory that nobody has reached with its present settings cannot become the only way in", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  await ok(add(admin, mapped(["admins", "admin"])));
  await ok(signIn(portal.person("boss")));
  const wrong = { ldap: { userBase: "ou=groups,dc=example,dc=org" } };
  expect(await outcome(admin.patch(path, { ...wrong, required: true }))).toBe("409 last_administrator");
  await ok(admin.patch(path, wrong));
  expect(await outcome(admin.patch(path, { required: true }))).toBe("409 last_administrator");
  await ok(admin.patch(path, { ldap: directory.service.ldap }));
  await ok(signIn(portal.person("boss")));
  await ok(admin.patch(path, { required: true, ldap: { userFilter: "(cn={account})" } }));
});

test("groups are read page by page, and a list that the directory cuts signs nobody in", async () => {
  const portal = await ownPortal();
  const groups = Array.from({ length: 510 }, (_, n) => `project-${n}`);
  await directory.add("veteran", ...groups);
  await ok(add(portal.admin, mapped(["project-0", "user"], ["project-509", "auditor"])));
  const veteran = portal.person("veteran");
  await ok(signIn(veteran));
  expect((await ok(veteran.get("/me"))).roles).toEqual(["auditor", "user"]);

  // Only the manager is exempt from slapd's limit of 500.
  await ok(
    portal.admin.patch(path, {
      secret: "password of boss",
      ldap: { bindDn: "uid=boss,ou=people,dc=example,dc=org" },
    }),
  );
  expect(await outcome(signIn(veteran))).toBe("503 unavailable");
  expect((await portal.lastFailure()).reason).toMatch(/more groups than the directory will list/);
  for (const name of ["veteran", "stranger"])
    expect(await outcome(portal.person(name).signInWith("wrong"))).toBe("401 sign_in_failed");
  await ok(portal.admin.patch(path, { groupRoles: { enabled: false } }));
  await ok(signIn(veteran));
});

test("a newcomer is refused where the service takes no requests, or the name is blocked", async () => {
  const portal = await ownPortal();
  await ok(add(portal.admin, { selfRegistration: { enabled: false } }));
  const reason = async () => [
    await outcome(signIn(portal.person("boss"))),
    (await portal.lastFailure()).reason,
  ];
  expect(await reason()).toEqual(["401 sign_in_failed", expect.stringMatching(/takes no requests/)]);
  await ok(portal.admin.patch(path, { selfRegistration: { enabled: true } }));
  await ok(portal.admin.post("/blocklist", { name: "boss" }));
  expect(await reason()).toEqual(["401 sign_in_failed", "The name is on the blocklist."]);
});

test("where roles follow from groups, none is given by invitation or approval, and no new link costs the last administrator", async () => {
  const portal = await ownPortal();
  await ok(add(portal.admin, mapped(["admins", "admin"])));
  const boss = portal.person("boss");
  await ok(signIn(boss));
  expect(
    await outcome(boss.post("/invitations", { account: "new", service: "staff", roles: ["user"] })),
  ).toBe("400 invalid_input");
  const byKey = portal.person("boss");
  await ok(byKey.accept(await portal.invite("boss", "security-keys", ["user"])));
  await ok(boss.delete("/accounts/admin"));

  const other = { service: "staff", directoryName: "root", password: "password of root" };
  const { link } = await ok(boss.post("/invitations", { account: "boss", service: "staff", roles: [] }));
  expect(await outcome(portal.person("boss").setPassword(link, other.password, other))).toBe(
    "409 last_administrator",
  );
  const { id } = await ok(byKey.post("/registrations/password", other));
  const approve = (roles) =>
    outcome(boss.post(`/registrations/${id}/approve`, { roles, withoutConfirmation: true }));
  expect([await approve(["user"]), await approve([])]).toEqual([
    "400 invalid_input",
    "409 last_administrator",
  ]);
});

test("a rejected request is not made anew by signing in again", async () => {
  const portal = await ownPortal();
  await ok(add(portal.admin));
  await signIn(portal.person("boss"));
  const [{ id }] = (await ok(portal.admin.get("/registrations"))).items;
  await ok(portal.admin.post(`/registrations/${id}/reject`, {}));
  expect(await outcome(signIn(portal.person("boss")))).toBe("403 registration_rejected");
});

test("a blocked person does not come back under another name, and a token does not open its account to a directory", async () => {
  const portal = await ownPortal();
  await ok(add(portal.admin, mapped(["admins", "admin"])));
  await ok(portal.admin.post("/blocklist", { name: "boss" }));
  const link = await portal.invite("newname", "staff");
  expect(
    await outcome(portal.person("newname").setPassword(link, "password of boss", { directoryName: "boss" })),
  ).toBe("409 name_blocked");
  const script = await portal.admin.script(["*", "identity:accounts:manage"]);
  expect(await outcome(script.put("/accounts/admin/memberships/staff", { roles: [] }))).toBe(
    "403 permission_denied",
  );
});
