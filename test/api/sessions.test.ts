import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/core/clock";
import { purgeExpired } from "@/lib/server/background-work";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const me = (person) => outcome(person.get("/me"));

describe("timeouts", () => {
  test("a session ends after 30 idle minutes, and after 12 hours however busy", async () => {
    const portal = await ownPortal();
    const idle = portal.admin.elsewhere();
    await ok(idle.signIn());
    for (let passed = 20 * MINUTE; passed < 12 * HOUR; passed += 20 * MINUTE) {
      portal.travel(20 * MINUTE);
      expect(await me(portal.admin)).toBe("200");
      if (passed === 40 * MINUTE) expect(await me(idle)).toBe("401 not_signed_in");
    }
    portal.travel(20 * MINUTE);
    expect(await me(portal.admin)).toBe("401 not_signed_in");
  });

  test("a shorter timeout applies to running sessions", async () => {
    const portal = await ownPortal();
    await ok(portal.admin.patch("/settings", { sessionIdleMinutes: 3 }));
    portal.travel(3 * MINUTE);
    expect(await me(portal.admin)).toBe("401 not_signed_in");
  });

  test("housekeeping drops what has run out, and nothing else", async () => {
    const portal = await ownPortal();
    const { read } = portal.ctx.db;
    const tables = [
      read.session,
      read.spentTicket,
      read.registration,
      read.invitation,
      read.mail,
      read.credential,
    ];
    const counts = () => Promise.all(tables.map((table) => table.count()));
    await ok(portal.person("stale").register());
    await ok(portal.admin.post("/invitations", { account: "never", roles: [] }));
    await purgeExpired(portal.ctx);
    expect(await counts()).toEqual([1, 2, 1, 1, 1, 2]);
    portal.travel(40 * DAY);
    await purgeExpired(portal.ctx);
    expect(await counts()).toEqual([0, 0, 0, 0, 0, 1]);
  });
});

describe("a session", () => {
  const portal = sharedPortal();

  test("gets a new token with each login, and the old one stops working", async () => {
    const person = await portal.member("rotating", ["user"]);
    const before = Object.assign(person.elsewhere(), { cookies: new Map(person.cookies) });
    await ok(person.signIn({ reauthenticate: true }));
    expect([await me(before), await me(person)]).toEqual(["401 not_signed_in", "200"]);
  });

  test("is stored only as a hash", async () => {
    const token = portal.admin.cookies.get("keystead.session");
    expect(token).toHaveLength(43);
    expect(JSON.stringify(await portal.ctx.db.read.session.findMany())).not.toContain(token);
  });

  test("ends on the server at sign-out", async () => {
    const person = await portal.member("leaving", ["user"]);
    const copy = Object.assign(person.elsewhere(), { cookies: new Map(person.cookies) });
    await ok(person.post("/logout"));
    expect(await me(copy)).toBe("401 not_signed_in");
  });

  test("follows a change of roles with the next request", async () => {
    const person = await portal.member("promoted", ["user"]);
    await ok(portal.admin.put("/accounts/promoted/memberships/security-keys", { roles: ["auditor"] }));
    expect(await outcome(person.get("/audit"))).toBe("200");
    await ok(portal.admin.put("/accounts/promoted/memberships/security-keys", { roles: [] }));
    expect(await me(person)).toBe("401 not_signed_in");
  });

  test("ends when its account is disabled, and does not come back with it", async () => {
    const person = await portal.member("suspended", ["user"]);
    await ok(portal.admin.patch("/accounts/suspended", { disabled: true }));
    expect(await outcome(person.signIn())).toBe("403 account_refused");
    await ok(portal.admin.patch("/accounts/suspended", { disabled: false }));
    expect([await me(person), await outcome(person.signIn())]).toEqual(["401 not_signed_in", "200"]);
  });

  test("ends when an administrator removes the key that opened it", async () => {
    const person = await portal.member("robbed", ["user"]);
    const [key] = (await ok(person.get("/me/profile"))).memberships[0].keys;
    await ok(portal.admin.delete(`/accounts/robbed/keys/${key.id}`));
    expect([await me(person), await outcome(person.signIn())]).toEqual([
      "401 not_signed_in",
      "401 key_unknown",
    ]);
  });

  test("can be ended from the owner's profile, but not from anyone else's", async () => {
    const person = await portal.member("roaming", ["user"]);
    const other = person.elsewhere();
    await ok(other.signIn());
    const { id } = (await ok(person.get("/me/profile"))).sessions.find((session) => !session.current);
    expect(await outcome(portal.admin.delete(`/me/sessions/${id}`))).toBe("404 not_found");
    await ok(person.delete(`/me/sessions/${id}`));
    expect([await me(other), await me(person)]).toEqual(["401 not_signed_in", "200"]);
  });
});

describe("one's own keys", () => {
  const portal = sharedPortal();
  const keysOf = async (person) => (await ok(person.get("/me/profile"))).memberships[0].keys;

  test("can be added, renamed and removed, and the browser is told which remain", async () => {
    const person = await portal.member("owner", ["user"]);
    const firstKey = person.elsewhere();
    await ok(firstKey.signIn());
    const spare = Object.assign(portal.person("owner"), { cookies: person.cookies });
    const knownMake = { aaguid: "fbfc3007-154e-4ecc-8c0b-6e020557d7bd" };
    expect(await ok(spare.register({ email: undefined }, knownMake))).toMatchObject({ status: "approved" });

    const [first, second] = await keysOf(person);
    expect(second.authenticator).toMatch(/iCloud|Apple/);
    await ok(person.patch(`/me/keys/${second.id}`, { name: "In the safe" }));
    await ok(person.delete(`/me/keys/${first.id}`));
    expect(await keysOf(person)).toMatchObject([{ name: "In the safe" }]);
    expect(await me(firstKey)).toBe("401 not_signed_in");

    const { id, userHandle } = spare.key.credentials[0];
    const { signals } = await ok(person.get("/me/profile"));
    expect(signals).toEqual([{ rpId: "localhost", userId: userHandle, allAcceptedCredentialIds: [id] }]);
  });

  test("keep their last one, and nobody else's can be touched", async () => {
    const person = await portal.member("single", ["user"]);
    const [{ id }] = await keysOf(person);
    expect(await outcome(person.delete(`/me/keys/${id}`))).toBe("409 last_key");
    expect(await outcome(portal.admin.delete(`/me/keys/${id}`))).toBe("404 not_found");
    expect(await outcome(portal.admin.patch(`/me/keys/${id}`, { name: "mine" }))).toBe("404 not_found");
    expect(await outcome(person.signIn())).toBe("200");
  });

  test("are excluded from a new prompt, so that an authenticator cannot overwrite one", async () => {
    const options = await ok(
      portal.admin.post("/registrations/options", { service: "passkeys", account: "admin" }),
    );
    expect(options.excludeCredentials).toMatchObject([{ id: portal.admin.key.credentials[0].id }]);
  });

  test("cannot be added once the session that asked has ended", async () => {
    const person = await portal.member("hurried", ["user"]);
    const options = await ok(
      person.post("/registrations/options", { service: "security-keys", account: "hurried" }),
    );
    await ok(person.post("/logout"));
    const response = person.key.create(options, portal.url);
    expect(await outcome(person.post("/registrations", { response }))).toBe("400 invalid_input");
  });

  test("need a fresh sign-in to be added", async () => {
    const person = await portal.member("drowsy", ["user"]);
    portal.travel(6 * MINUTE);
    expect(await outcome(person.register())).toBe("403 fresh_sign_in_required");
  });

  test("are safe from a stale session, which can change no password and end only itself", async () => {
    await ok(portal.admin.signIn());
    const stale = await portal.member("pickpocketed", ["user"]);
    portal.travel(6 * MINUTE);
    await ok(stale.elsewhere().signIn());
    const { sessions } = await ok(stale.get("/me/profile"));
    const end = (current) =>
      outcome(stale.delete(`/me/sessions/${sessions.find((session) => session.current === current).id}`));
    const change = { currentPassword: "the old one", password: "the kettle hums in b flat" };
    expect([await outcome(stale.put("/me/password", change)), await end(false), await end(true)]).toEqual([
      "403 fresh_sign_in_required",
      "403 fresh_sign_in_required",
      "204",
    ]);
  });
});
