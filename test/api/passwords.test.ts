import { scryptSync } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { MINUTE, SECOND } from "@/lib/core/clock";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const password = "four walnuts rolled uphill";
const addService = (portal, fields) =>
  ok(portal.admin.post("/identity-services", { name: "passwords", type: "password", ...fields }));

async function withPassword(portal, name, roles = ["user"], chosen = password) {
  const person = portal.person(name);
  await ok(person.setPassword(await portal.invite(name, "passwords", roles), chosen));
  return person;
}

describe("a password", () => {
  const portal = sharedPortal();
  beforeAll(() => addService(portal));

  test("is set by an invitation, once, and then signs in under the name in any case", async () => {
    const link = await portal.invite("Joiner", "passwords", ["auditor"]);
    const person = portal.person("JOINER");
    expect(await ok(person.setPassword(link, password))).toMatchObject({ status: "approved" });
    expect(await outcome(person.setPassword(link, `${password}!`))).toBe("403 invitation_invalid");
    const elsewhere = person.elsewhere();
    expect(await ok(elsewhere.signInWith(password))).toEqual({ status: "signed-in" });
    expect(await ok(elsewhere.get("/me"))).toMatchObject({ account: "Joiner", roles: ["auditor"] });
  });

  test("is stored as a salted scrypt hash, and appears in no answer", async () => {
    await withPassword(portal, "stored");
    const where = { membership: { account: { name: "stored" } } };
    const { value } = await portal.ctx.db.read.proof.findFirst({ where });
    const [, , cost, salt, key] = value.split("$");
    expect(cost).toBe("ln=15,r=8,p=3");
    const expected = scryptSync(password, Buffer.from(salt, "base64"), 32, {
      N: 2 ** 15,
      r: 8,
      p: 3,
      maxmem: 2 ** 26,
    });
    expect(Buffer.from(key, "base64")).toEqual(expected);
    const shown = await Promise.all(
      ["/accounts", "/audit", "/login-history"].map((path) => ok(portal.admin.get(path))),
    );
    expect(JSON.stringify(shown)).not.toMatch(/scrypt|walnuts/);
  });

  test.each([
    ["of 14 characters", "k9#vT2qLm8@xWz", "password_too_short"],
    ["of 14 characters that take 28 code units", "🌰🚲🧭🦉🍋🎻🪁🧲🌵🐙🔔🧊🪵🦔", "password_too_short"],
    ["that is common", "passwordpassword", "password_too_common"],
    ["that repeats", "aaaaaaaaaaaaaaaaaaaa", "password_too_common"],
    ["that counts", "1234567890123456", "password_too_common"],
    ["that walks the keyboard", "qwertyuiopasdfghjkl", "password_too_common"],
    ["made of the account's name", "particularity.keystead", "password_too_common"],
    ["of 257 characters", "x".repeat(257), "invalid_input"],
  ])("%s is refused, and the link still works", async (_, weak, code) => {
    const link = await portal.invite("particularity", "passwords", ["user"]);
    expect(await outcome(portal.person("x").setPassword(link, weak))).toBe(`400 ${code}`);
    expect(await outcome(portal.person("x").get(`/invitations/offer?${link.split("?")[1]}`))).toBe("200");
  });

  test("needs no digit or sign, counts whole, and is the same in either Unicode form", async () => {
    const long = `crème brûlée ${"for the whole ward on thursday ".repeat(6)}`;
    const person = await withPassword(portal, "unicode", ["user"], long);
    expect(await outcome(person.signInWith(long.normalize("NFD")))).toBe("200");
    expect(await outcome(person.signInWith(long.trim()))).toBe("401 sign_in_failed");
  });

  test("fails alike whatever is wrong, and the history has the true reason", async () => {
    for (const name of ["wrong", "disabled", "blocked"]) await withPassword(portal, name);
    await withPassword(portal, "roleless", []);
    await ok(portal.admin.patch("/accounts/disabled", { disabled: true }));
    await ok(portal.admin.post("/blocklist", { name: "BLOCKED" }));
    const answers = new Set();
    for (const [name, typed, account, reason] of [
      ["wrong", "not it", "wrong", "The password is wrong."],
      [
        "my secret typed as a name",
        password,
        "my …",
        "No account of this name has a password in this service.",
      ],
      ["admin", "", "admin", "No account of this name has a password in this service."],
      ["disabled", password, "disabled", "The account is disabled."],
      ["blocked", password, "blocked", "The name is on the blocklist."],
      ["roleless", password, "roleless", "The account has no role in this service."],
    ]) {
      const { status, body, headers } = await portal.person(name).signInWith(typed);
      answers.add(JSON.stringify([status, body, headers.get("set-cookie")]));
      expect(await portal.lastFailure()).toMatchObject({ account, reason, services: ["passwords"] });
    }
    expect([...answers]).toEqual([expect.stringMatching(/^\[401,.*sign_in_failed.*,null\]$/)]);
  });

  test("is changed by its owner, who stays signed in while their other sessions end", async () => {
    const person = await withPassword(portal, "changer");
    const other = person.elsewhere();
    await ok(other.signInWith(password));
    const next = "the kettle hums in b flat";
    const change = (currentPassword) =>
      outcome(person.put("/me/password", { currentPassword, password: next }));
    expect([await change("a guess"), await change(password)]).toEqual(["400 wrong_password", "204"]);
    expect([await outcome(person.get("/me")), await outcome(other.get("/me"))]).toEqual([
      "200",
      "401 not_signed_in",
    ]);
    expect([await outcome(other.signInWith(password)), await outcome(other.signInWith(next))]).toEqual([
      "401 sign_in_failed",
      "200",
    ]);
    await ok(other.put("/me/password", { currentPassword: next, password }));
    expect(await outcome(person.get("/me"))).toBe("401 not_signed_in");
  });

  test("cannot be set by a stranger, nor replaced by a session without the present one", async () => {
    const person = await withPassword(portal, "held");
    const body = {
      service: "passwords",
      account: "held",
      email: "held@example.org",
      password: `${password} again`,
    };
    expect(await outcome(person.elsewhere().post("/registrations/password", body))).toBe(
      "403 invitation_invalid",
    );
    expect(await outcome(person.post("/registrations/password", body))).toBe("409 key_already_registered");
    expect(await outcome(person.register({ service: "passwords" }))).toBe("400 invalid_input");
  });
});

describe("wrong passwords", () => {
  const from = (portal, name, address) =>
    Object.assign(portal.person(name), { headers: { "x-forwarded-for": address } });
  async function throttledPortal() {
    const portal = await ownPortal({ KEYSTEAD_TRUSTED_PROXIES: "127.0.0.1" });
    await addService(portal);
    await withPassword(portal, "target");
    return portal;
  }

  test("make their source wait ever longer, on every node, however many come at once", async () => {
    const portal = await throttledPortal();
    const node = await portal.anotherNode();
    const time = Date.now();
    for (const { clock } of [portal, node]) clock.now = () => new Date(time + waited);
    let waited = 0;
    const guess = (index) =>
      outcome(from(index % 2 ? portal : node, "target", "192.0.2.1").signInWith("guess"));
    const burst = await Promise.all(Array.from({ length: 12 }, (_, index) => guess(index)));
    expect(burst.filter((answer) => answer === "401 sign_in_failed")).toHaveLength(5);
    expect(burst.filter((answer) => answer === "429 rate_limited")).toHaveLength(7);
    expect(await outcome(from(portal, "target", "192.0.2.1").signInWith(password))).toBe("429 rate_limited");

    waited += SECOND;
    expect([await guess(0), await guess(1)]).toEqual(["401 sign_in_failed", "429 rate_limited"]);
    waited += SECOND;
    expect(await guess(0)).toBe("429 rate_limited");
    waited += SECOND;
    expect(await outcome(from(portal, "target", "192.0.2.1").signInWith(password))).toBe("200");
  });

  test("from many addresses slow the account down, and still lock its owner out of nothing", async () => {
    const portal = await throttledPortal();
    await Promise.all(
      Array.from({ length: 30 }, (_, at) => from(portal, "target", `192.0.2.${at}`).signInWith("guess")),
    );
    const next = from(portal, "target", "198.51.100.1");
    const tries = [];
    for (let count = 0; count < 3; count++) tries.push(await outcome(next.signInWith("guess")));
    expect(tries).toEqual(["401 sign_in_failed", "401 sign_in_failed", "429 rate_limited"]);
    expect(await outcome(from(portal, "target", "203.0.113.1").signInWith(password))).toBe("200");
  });

  test("for many names slow their address down, but not a browser there that has signed in before", async () => {
    const portal = await throttledPortal();
    const owner = from(portal, "target", "192.0.2.1");
    await ok(owner.signInWith(password));
    const time = new Date();
    portal.clock.now = () => time;
    await Promise.all(
      Array.from({ length: 30 }, (_, at) => from(portal, `name ${at}`, "192.0.2.1").signInWith("guess")),
    );
    expect(await outcome(from(portal, "target", "192.0.2.1").signInWith(password))).toBe("429 rate_limited");
    expect(await outcome(owner.signInWith(password))).toBe("200");
    expect(await outcome(owner.signInWith("guess", { account: "admin" }))).toBe("429 rate_limited");
    const { items } = await ok(portal.admin.get("/login-history?outcome=failed&q=no+account"));
    expect(items).toMatchObject([{ count: 30, address: "192.0.2.1" }]);
  });
});

describe("a password with a second factor", () => {
  const portal = sharedPortal();
  beforeAll(async () => {
    const mail = { confirmation: { enabled: false } };
    await ok(
      portal.admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true, mail }),
    );
    await addService(portal, { secondFactorService: "second" });
  });
  async function withBoth(name) {
    const person = await withPassword(portal, name, ["auditor"]);
    await ok(person.accept(await portal.invite(name, "second"), { service: "second" }));
    return person.elsewhere();
  }

  test("may have eight characters", async () => {
    await withPassword(portal, "brief", ["user"], "k9#vT2qL");
    expect(await outcome(portal.person("brief").signInWith("k9#vT2qL"))).toBe("200");
  });

  test("opens nothing until the key has answered too", async () => {
    const person = await withBoth("both");
    expect(await ok(person.signInWith(password))).toEqual({ status: "continue", services: ["second"] });
    for (const path of ["/me", "/me/profile", "/audit"])
      expect(await outcome(person.get(path))).toBe("401 not_signed_in");
    person.cookies.set("keystead.session", person.cookies.get("keystead.login"));
    expect(await outcome(person.get("/me"))).toBe("401 not_signed_in");
    expect(await ok(person.signIn())).toEqual({ status: "signed-in" });
    expect((await ok(person.get("/me"))).roles).toEqual(["auditor"]);
  });

  test("is not completed by another account's key, nor after the password was reset or ten minutes passed", async () => {
    const [victim, thief] = [await withBoth("victim"), await withBoth("thief")];
    await ok(thief.signInWith(password, { account: "victim" }));
    const options = await ok(thief.post("/login/options", {}));
    const response = thief.key.get({ ...options, allowCredentials: [] }, portal.url);
    expect(await outcome(thief.post("/login", { response }))).toBe("401 sign_in_failed");
    expect(await outcome(thief.get("/me"))).toBe("401 not_signed_in");

    await ok(victim.signInWith(password));
    await withPassword(portal, "victim", [], `${password} anew`);
    expect(await outcome(victim.signIn())).toBe("403 account_refused");
    await ok(victim.signInWith(`${password} anew`));
    portal.travel(11 * MINUTE);
    expect(await outcome(victim.signIn({ service: "second" }))).toBe("403 service_not_offered");
    await ok(portal.admin.signIn());
  });

  test("lets someone without that key ask for it, which takes approval; someone who has one cannot", async () => {
    const person = await withPassword(portal, "keyless", ["auditor"]);
    const standing = async () => (await ok(person.get("/login"))).progress;
    expect(await standing()).toMatchObject({
      path: ["passwords", "second"],
      next: "second",
      standing: "missing",
    });
    const first = await ok(person.register({ service: "second", email: null }));
    await ok(portal.admin.post(`/registrations/${first.id}/reject`, { reason: "Use the company's key" }));
    expect((await standing()).rejection).toBe("Your request was rejected: Use the company's key");
    const { id, status } = await ok(person.register({ service: "second", email: null }));
    expect([status, (await standing()).standing]).toEqual(["pending", "requested"]);
    expect(await outcome(person.signIn())).toBe("403 awaiting_approval");
    await ok(portal.admin.post(`/registrations/${id}/approve`, { roles: [] }));
    expect(await ok(person.signIn())).toEqual({ status: "signed-in" });

    const thief = portal.person("keyless");
    await ok(thief.signInWith(password));
    expect(await outcome(thief.register({ service: "second" }))).toBe("409 key_already_registered");
  });
});

test("a password serves as the second factor of a key, for that key's account alone", async () => {
  const portal = await ownPortal();
  await addService(portal, { secondFactor: true, mail: { confirmation: { enabled: false } } });
  await ok(portal.admin.patch("/identity-services/security-keys", { secondFactorService: "passwords" }));
  await withPassword(portal, "other", []);
  const person = await portal.member("keyed", ["auditor"]);
  expect(await outcome(portal.person("other").signInWith(password))).toBe("403 service_not_offered");
  expect(await outcome(person.signInWith(password, { account: "other" }))).toBe("401 sign_in_failed");
  expect((await portal.lastFailure()).reason).toBe('The earlier step was passed by "keyed".');

  const { id } = await ok(person.post("/registrations/password", { service: "passwords", password }));
  expect(await outcome(person.signInWith(password))).toBe("403 awaiting_approval");
  await ok(portal.admin.post(`/registrations/${id}/approve`, { roles: ["admin"] }));
  expect(await ok(person.signInWith(password))).toEqual({ status: "signed-in" });
  expect((await ok(person.get("/me"))).roles).toEqual(["auditor"]);
});

test("a directory or provider is not offered before it has an address, and takes no broken filter", async () => {
  const portal = await ownPortal();
  await addService(portal);
  for (const type of ["ldap", "oidc"])
    await ok(portal.admin.post("/identity-services", { name: type, type }));
  const stranger = portal.person("stranger");
  const offered = (await ok(stranger.get("/portal"))).services.filter(({ firstStep }) => firstStep);
  expect(offered.map(({ type }) => type)).toEqual(["fido", "fido", "password"]);
  expect(await outcome(stranger.signInWith(password))).toBe("401 sign_in_failed");
  const broken = await portal.admin.patch("/identity-services/ldap", {
    ldap: { userFilter: "(&(uid={account})" },
  });
  expect(broken.body.detail).toMatch(/not an LDAP filter/);
});
