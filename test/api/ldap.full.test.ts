import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { overConnection } from "@/lib/identity/methods/ldap/connect";
import { startDirectory } from "../support/directory";
import { freePort } from "../support/free-port";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";
import { selfSigned } from "../support/self-signed";

let directory;
beforeAll(async () => {
  directory = await startDirectory();
});
afterAll(() => directory.stop());

const path = "/identity-services/directory";
const addService = (portal, fields) =>
  ok(portal.admin.post("/identity-services", { name: "directory", ...directory.service, ...fields }));
const signIn = (person) => person.signInWith(`password of ${person.name}`);
const mappings = [
  { group: "Auditors", role: "auditor" },
  { group: "cn=operators, ou=groups, dc=example, dc=org", role: "pki-operator" },
];

describe("with roles from groups", () => {
  const portal = sharedPortal();
  beforeAll(() => addService(portal, { groupRoles: { enabled: true, mappings } }));

  test("a first login makes the account, and each login and each change of the mappings sets its roles", async () => {
    await directory.add("grouped", "auditors", "operators", "unmapped");
    const person = portal.person("grouped");
    const roles = async () => (await ok(person.get("/me"))).roles;
    await ok(person.signInWith("password of grouped", { account: "GROUPED" }));
    expect(await roles()).toEqual(["auditor", "pki-operator"]);
    expect(await ok(portal.admin.get("/accounts/grouped"))).toMatchObject({
      name: "grouped",
      email: "grouped@example.org",
      emailVerified: false,
    });
    await directory.leave("grouped", "operators");
    await ok(signIn(person));
    expect(await roles()).toEqual(["auditor"]);
    await ok(
      portal.admin.patch(path, {
        groupRoles: { mappings: [...mappings, { group: "unmapped", role: "USER" }] },
      }),
    );
    expect(await roles()).toEqual(["auditor", "user"]);
    expect(
      await outcome(portal.admin.put("/accounts/grouped/memberships/directory", { roles: ["admin"] })),
    ).toBe("400 invalid_input");
  });

  test("a renamed account still signs in by its name there, and does not come back by it after a block", async () => {
    const { admin } = portal;
    await directory.add("maiden", "auditors");
    await directory.add("married", "operators");
    const person = portal.person("maiden");
    await ok(signIn(person));
    await ok(admin.patch("/accounts/maiden", { name: "married" }));
    await ok(signIn(person));
    expect(await ok(person.get("/me"))).toMatchObject({ account: "married", roles: ["auditor"] });
    expect(await outcome(signIn(portal.person("married")))).toBe("401 sign_in_failed");

    await ok(admin.post("/blocklist", { name: "married" }));
    await ok(admin.delete("/accounts/married"));
    expect(await outcome(signIn(person))).toBe("401 sign_in_failed");
    expect((await portal.lastFailure()).reason).toBe("The name is on the blocklist.");
  });

  test("someone in no mapped group gets no account", async () => {
    await directory.add("ungrouped");
    expect(await outcome(signIn(portal.person("ungrouped")))).toBe("401 sign_in_failed");
    expect((await portal.lastFailure()).reason).toBe("None of their groups gives a role.");
    expect(await outcome(portal.admin.get("/accounts/ungrouped"))).toBe("404 not_found");
  });

  test("an empty password never binds, although this directory would let it", async () => {
    await directory.add("emptied", "auditors");
    const bind = (client) => client.bind("uid=emptied,ou=people,dc=example,dc=org", "");
    await expect(overConnection(directory.service.ldap, null, bind)).resolves.toBeUndefined();
    expect(await outcome(portal.person("emptied").signInWith(""))).toBe("401 sign_in_failed");
  });

  test.each(["filt*", "*)(uid=filtered", "filtered)(|(uid=*", "filter\\65d", "$`filtered", "{dn}filtered"])(
    "the name %s cannot alter the filter",
    async (account) => {
      await directory
        .add("filtered", "auditors")
        .catch((error) => expect(error.name).toBe("AlreadyExistsError"));
      expect(await outcome(portal.person(account).signInWith("password of filtered"))).toBe(
        "401 sign_in_failed",
      );
      expect((await portal.lastFailure()).reason).toMatch(/no entry of this name/);
    },
  );

  test("a name with a comma and accents signs in, and finds its groups", async () => {
    await directory.add("Équipe, nuit", "auditors");
    expect(await outcome(signIn(portal.person("Équipe, nuit")))).toBe("200");
  });

  test("an entry does not get an account that merely has its name, nor that of an earlier entry", async () => {
    await directory.add("admin", "auditors");
    expect(await outcome(signIn(portal.person("admin")))).toBe("401 sign_in_failed");
    await directory.add("reused", "auditors");
    await ok(signIn(portal.person("reused")));
    await directory.remove("reused");
    await directory.add("reused");
    expect(await outcome(signIn(portal.person("reused")))).toBe("401 sign_in_failed");
    expect((await portal.lastFailure()).reason).toMatch(/not linked to this person/);
  });

  test("a mapping is a grant, and keeps its role from being deleted", async () => {
    const manager = await portal.memberWith("mapper", ["identity"]);
    const own = { name: "own", type: "ldap" };
    const mapping = (role) => ({ ...own, groupRoles: { enabled: true, mappings: [{ group: "x", role }] } });
    expect(await outcome(manager.post("/identity-services", mapping("admin")))).toBe("403 not_grantable");
    expect(await outcome(manager.patch(path, { ldap: { userFilter: "(sn={account})" } }))).toBe(
      "403 not_grantable",
    );
    await ok(manager.post("/roles", { name: "mapped" }));
    await ok(manager.post("/identity-services", mapping("mapped")));
    expect(await outcome(manager.delete("/roles/mapped"))).toBe("409 in_use");
  });
});

describe("with roles assigned here", () => {
  const portal = sharedPortal();
  beforeAll(() => addService(portal, { mail: { confirmation: { enabled: false } } }));

  test("a first login is a request, which signs in once it is approved", async () => {
    await directory.add("asking");
    const person = portal.person("asking");
    expect([await outcome(signIn(person)), await outcome(signIn(person))]).toEqual(
      Array(2).fill("403 awaiting_approval"),
    );
    const { items } = await ok(portal.admin.get("/registrations?q=asking"));
    expect(items).toMatchObject([{ status: "pending", service: "directory", proof: { name: "asking" } }]);
    await ok(portal.admin.post(`/registrations/${items[0].id}/approve`, { roles: ["auditor"] }));
    await ok(signIn(person));
    expect((await ok(person.get("/me"))).roles).toEqual(["auditor"]);
  });

  test("an account that was put into the service links to the entry of its name", async () => {
    await directory.add("placed");
    await portal.member("placed", ["user"]);
    await ok(portal.admin.put("/accounts/placed/memberships/directory", { roles: ["auditor"] }));
    expect(await outcome(signIn(portal.person("placed")))).toBe("200");
  });

  test("an invitation links an entry of another name, but not one that an account has", async () => {
    await directory.add("u1234");
    const accept = async (account, password) => {
      const link = await portal.invite(account, "directory", ["user"]);
      return outcome(portal.person(account).setPassword(link, password, { directoryName: "u1234" }));
    };
    expect(await accept("renamed", "a guess")).toBe("401 sign_in_failed");
    expect(await accept("renamed", "password of u1234")).toBe("201");
    expect(await accept("second", "password of u1234")).toBe("409 key_already_registered");
    const person = portal.person("u1234");
    await ok(signIn(person));
    expect((await ok(person.get("/me"))).account).toBe("renamed");
  });
});

describe("the connection", () => {
  const portal = sharedPortal();
  const tried = (changes, account) =>
    ok(portal.admin.post("/identity-service-tests", { service: "directory", changes, account }));
  beforeAll(async () => {
    await directory.add("connected", "auditors");
    await addService(portal, { groupRoles: { enabled: true, mappings } });
    for (const [name, file] of [
      ["ours", directory.cert],
      ["another", selfSigned().cert],
    ]) {
      await ok(portal.admin.post("/keystores", { name, kind: "truststore", file }));
    }
  });

  test.each(["ldaps", "starttls"])("by %s trusts the chosen truststore, and nothing else", async (tls) => {
    const port = tls === "ldaps" ? directory.securePort : directory.port;
    for (const [truststore, answer] of [
      ["another", "503 unavailable"],
      [null, "503 unavailable"],
      ["ours", "200"],
    ]) {
      await ok(portal.admin.patch(path, { ldap: { tls, port, truststore } }));
      expect(await outcome(signIn(portal.person("connected"))), `${truststore}`).toBe(answer);
    }
    expect((await portal.lastFailure()).reason).toMatch(/certificate of 127.0.0.1 is not trusted/);
  });

  test("goes on working when the truststore is deleted, since it has a copy", async () => {
    await ok(
      portal.admin.patch(path, { ldap: { tls: "starttls", port: directory.port, truststore: "ours" } }),
    );
    await ok(portal.admin.delete("/keystores/ours"));
    expect(await outcome(signIn(portal.person("connected")))).toBe("200");
  });

  test("is tested without saving, and the test says what it found or what is wrong", async () => {
    expect(await tried({}, "connected")).toMatchObject({
      ok: true,
      findings: expect.arrayContaining(["It is in 1 group: auditors.", "Its roles would be: auditor."]),
    });
    for (const [changes, problem] of [
      [{ secret: "wrong" }, /refused cn=manager/],
      [{ ldap: { userBase: "ou=nowhere,dc=example,dc=org" } }, /has no "ou=nowhere/],
      [{ ldap: { tls: "ldaps" } }, /port and the encryption belong together/],
      [{ ldap: { port: await freePort() } }, /Cannot talk to 127.0.0.1/],
      [{ ldap: { host: "localhost" } }, /has no password/],
    ]) {
      expect(await tried(changes)).toMatchObject({ ok: false, problem: expect.stringMatching(problem) });
    }
  });

  test("never goes on in the clear after StartTLS was cut off", async () => {
    const sockets = [];
    const relay = createServer((socket) => {
      sockets.push(socket.on("error", () => {}));
      socket.pipe(connect(directory.port, "127.0.0.1").on("error", () => {})).pipe(socket);
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => relay.close());
    const settings = { host: "127.0.0.1", port: relay.address().port, tls: "starttls" };
    const visit = overConnection(settings, directory.cert, async (client) => {
      sockets[0].destroy();
      await client.unbind().catch(() => {});
      await client.bind(directory.service.ldap.bindDn, directory.service.secret);
    });
    await expect(visit).rejects.toThrow("The server closed the connection.");
    expect(sockets).toHaveLength(1);
  });

  test("keeps its password sealed, shows it nowhere, and drops it with a change of host", async () => {
    const row = await portal.ctx.db.read.identityService.findFirst({ where: { name: "directory" } });
    const shown = JSON.stringify([await ok(portal.admin.get(path)), await ok(portal.admin.get("/audit"))]);
    expect(shown + row.settings + Buffer.from(row.sealedSecret)).not.toContain(directory.service.secret);
    expect((await ok(portal.admin.patch(path, { ldap: { host: "localhost" } }))).hasSecret).toBe(false);
  });
});

test("an administrator requires a directory password and a security key, and cannot lock themselves out", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  await directory.add("chief");
  await portal.member("colleague", ["user"], "passkeys");
  await addService(portal);
  await ok(admin.patch("/identity-services/security-keys", { secondFactor: true }));
  const changes = { required: true, secondFactorService: "security-keys" };
  const preview = () => ok(admin.post("/login-policy/preview", { service: "directory", changes }));
  const missing = ["directory", "security-keys"];
  expect(await preview()).toMatchObject({
    paths: [[{ name: "directory" }, { name: "security-keys" }]],
    lockedOut: 2,
    caller: { name: "admin", missing },
    keepsAdministrator: false,
  });
  // A role in the directory is not enough: nobody knows yet that the entry exists.
  await ok(admin.put("/accounts/admin/memberships/directory", { roles: ["admin"] }));
  await ok(admin.accept(await portal.invite("admin", "security-keys"), { service: "security-keys" }));
  expect(await outcome(admin.patch(path, changes))).toBe("409 last_administrator");

  await ok(
    admin.setPassword(await portal.invite("admin", "directory"), "password of chief", {
      directoryName: "chief",
    }),
  );
  expect(await preview()).toMatchObject({
    accounts: [{ name: "colleague", missing }],
    caller: null,
    keepsAdministrator: true,
  });
  await ok(admin.patch(path, changes));
  const again = admin.elsewhere();
  expect(await outcome(again.signIn({ service: "passkeys" }))).toBe("403 service_not_offered");
  await ok(again.signInWith("password of chief", { account: "chief" }));
  expect(await ok(again.signIn())).toEqual({ status: "signed-in" });

  for (const breaking of [
    { secret: "wrong" },
    { ldap: { port: await freePort() } },
    { ldap: { userFilter: "(mail={account})" } },
    { groupRoles: { enabled: true } },
  ]) {
    expect(await outcome(again.patch(path, breaking)), JSON.stringify(breaking)).toBe(
      "409 last_administrator",
    );
  }
  expect(await outcome(again.patch(path, { ldap: { userFilter: "(cn={account})" } }))).toBe("200");
});
