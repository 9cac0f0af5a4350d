import { describe, expect, onTestFinished, test } from "vitest";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";
import { application } from "../support/relying-party";

const portal = sharedPortal();
const membership = (name) => `/accounts/${name}/memberships/security-keys`;
const demote = (name, by = portal.admin) => ok(by.put(membership(name), { roles: ["user"] }));
const disable = (name) => ok(portal.admin.patch(`/accounts/${name}`, { disabled: true }));
const account = (name) => ok(portal.admin.get(`/accounts/${name}`));

describe("a request whose body arrives slowly", () => {
  test("works for someone whose rights stay", async () => {
    expect(await outcome(portal.admin.slowly("POST", "/roles", { name: "slow" }, () => {}))).toBe("201");
  });

  test("cannot undo a disabling, or a demotion on another node", async () => {
    const leaver = await portal.member("leaver", ["admin"]);
    expect(
      await outcome(leaver.slowly("PATCH", "/accounts/leaver", { disabled: false }, () => disable("leaver"))),
    ).toBe("401 not_signed_in");
    const deputy = await portal.member("deputy", ["admin"]);
    const elsewhere = Object.assign((await portal.anotherNode()).person("admin"), {
      cookies: portal.admin.cookies,
    });
    const answer = deputy.slowly("PUT", membership("deputy"), { roles: ["admin"] }, () =>
      demote("deputy", elsewhere),
    );
    expect(await outcome(answer)).toBe("403 permission_denied");
    expect([await account("leaver"), await account("deputy")]).toMatchObject([
      { disabled: true },
      { roles: ["user"] },
    ]);
  });

  test("is judged again even if it writes nothing", async () => {
    const curious = await portal.member("curious", ["admin"]);
    const answer = curious.slowly("POST", "/login-policy/preview", { service: "passkeys" }, () =>
      demote("curious"),
    );
    expect(await outcome(answer)).toBe("403 permission_denied");
  });
});

const overtaken = (call, change) => outcome(portal.overtaking(call, change));

describe("inside its write", () => {
  const ofAccount = (name) => ({ where: { account: { name } } });
  const takeRole = (name, role) => (tx) =>
    tx.membershipRole.deleteMany({ where: { membership: { account: { name } }, role: { name: role } } });

  test("a session that has just ended changes nothing", async () => {
    const late = await portal.member("late", ["admin"]);
    const answer = await overtaken(
      () => late.post("/roles", { name: "by-late" }),
      (tx) => tx.session.deleteMany(ofAccount("late")),
    );
    expect([answer, await outcome(portal.admin.get("/roles/by-late"))]).toEqual([
      "401 not_signed_in",
      "404 not_found",
    ]);
  });

  test("nor does one whose role has just lost a permission", async () => {
    const keeper = await portal.memberWith("keeper", ["identity:roles", "pki"]);
    const narrow = (tx) =>
      tx.role.update({
        where: { nameKey: "keeper" },
        data: { rules: '{"grants":["identity:roles"],"exclusions":[]}' },
      });
    expect(
      await overtaken(
        () => keeper.patch("/roles/keeper", { grants: ["identity:roles", "pki"], description: "x" }),
        narrow,
      ),
    ).toBe("403 permission_denied");
  });

  test("nor one that has just lost an application's role", async () => {
    await ok(portal.admin.post("/roles", { name: "ledger" }));
    await application(portal, "ledger", { roles: ["ledger"] });
    await ok(portal.admin.post("/roles", { name: "people", grants: ["identity:accounts"] }));
    const clerk = await portal.member("clerk", ["people", "ledger"]);
    const keep = () => clerk.put(membership("clerk"), { roles: ["people", "ledger"] });
    expect(await overtaken(keep, takeRole("clerk", "ledger"))).toBe("403 permission_denied");
  });

  test("nor a token that has just been revoked", async () => {
    const script = await (await portal.member("scripted", ["admin"])).script(["identity:roles:manage"]);
    await ok(script.get("/me"));
    const answer = await overtaken(
      () => script.post("/roles", { name: "by-script" }),
      (tx) => tx.apiToken.deleteMany(ofAccount("scripted")),
    );
    expect(answer).toBe("401 not_signed_in");
  });

  test("a request for a key from a session that has just ended is a stranger's", async () => {
    const owner = await portal.member("owner", ["user"]);
    const options = await ok(
      owner.post("/registrations/options", { service: "passkeys", account: "owner", email: owner.email }),
    );
    const finish = () => owner.post("/registrations", { response: owner.key.create(options, portal.url) });
    expect(await overtaken(finish, (tx) => tx.session.deleteMany(ofAccount("owner")))).toBe("201");
    expect((await ok(portal.admin.get("/registrations?q=owner"))).items).toMatchObject([
      { existingAccount: false },
    ]);
  });
});

test("a download of a long list stops when its reader loses the right", async () => {
  const reader = await portal.member("reader", ["auditor"]);
  const { ctx } = portal;
  const data = Array.from({ length: 1100 }, (_, n) => ({
    nameKey: `b${n}`,
    name: `b${n}`,
    reason: "",
    createdAt: new Date(),
    search: "",
  }));
  await ctx.db.write((tx) => tx.blockedName.createMany({ data }));
  const lines = async () =>
    String((await reader.get("/blocklist?format=csv").catch(() => ({ body: "" }))).body).split("\n").length;
  expect(await lines()).toBeGreaterThan(1100);
  const { read } = ctx.db;
  const { blockedName } = read;
  const findMany = async (query) => {
    Reflect.deleteProperty(read, "blockedName");
    await demote("reader");
    return blockedName.findMany(query);
  };
  Object.defineProperty(read, "blockedName", { value: { findMany }, configurable: true });
  expect(await lines()).toBeLessThan(600);
});

test("what changes nothing records nothing", async () => {
  const { admin } = portal;
  await application(portal, "same");
  await ok(admin.post("/roles", { name: "same", grants: ["audit"] }));
  await ok(
    admin.post("/mail-connections", {
      name: "same",
      host: "127.0.0.1",
      port: 1,
      tls: "none",
      senderAddress: "a@example.org",
    }),
  );
  onTestFinished(() => admin.delete("/mail-connections/same"));
  const idle = await portal.member("idle", ["user"]);
  await ok(idle.post("/logout"));
  const { id } = await ok(portal.person("waiting").register());
  const [key] = (await ok(admin.get("/me/profile"))).memberships[0].keys;
  const before = await portal.auditRows();
  await ok(admin.patch(`/me/keys/${key.id}`, { name: key.name }));
  await ok(admin.patch("/settings", { invitationHours: 72 }));
  await ok(admin.patch("/roles/same", { grants: ["audit"] }));
  await ok(admin.patch("/applications/same", { roles: ["user"] }));
  await ok(admin.patch("/mail-connections/same", { port: 1 }));
  await ok(admin.patch("/identity-services/passkeys", { disabled: false }));
  await ok(admin.put("/identity-service-order", { names: ["passkeys", "security-keys"] }));
  await ok(admin.patch("/accounts/idle", { disabled: false }));
  await demote("idle");
  await ok(admin.delete("/accounts/idle/sessions"));
  await ok(admin.post(`/registrations/${id}/defer`, { days: 0 }));
  expect(await portal.auditRows()).toBe(before);
});

test("a member's changes to their own account have a limit, which holds up nobody else", async () => {
  const limited = await ownPortal({ KEYSTEAD_RATE_LIMIT: "on" });
  const member = await limited.member("member", ["user"]);
  const rename = async (person, n) => {
    person.keyId ??= (await ok(person.get("/me/profile"))).memberships[0].keys[0].id;
    return outcome(person.patch(`/me/keys/${person.keyId}`, { name: `key ${n}` }));
  };
  await rename(member, 0);
  const answers = await Promise.all(Array.from({ length: 310 }, (_, n) => rename(member, n)));
  expect(answers.filter((answer) => answer === "429 rate_limited")).toHaveLength(11);
  expect([await rename(limited.admin, 1), await outcome(member.get("/me"))]).toEqual(["204", "200"]);
});
