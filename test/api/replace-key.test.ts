import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

async function replace(by, name, body = {}, index = 0) {
  const { keys } = await ok(by.portal.admin.get(`/accounts/${name}/replacement-preview`));
  return by.post(`/accounts/${name}/keys/${keys.at(index).id}/replace`, body);
}
const statusOf = async (...callers) => Promise.all(callers.map(async (one) => (await one.get("/me")).status));

describe("replacing a lost key", () => {
  const portal = sharedPortal();

  test("removes it, ends its sessions, and mails an invitation that brings the roles back", async () => {
    const person = await portal.member("loser", ["auditor"]);
    const replaced = await ok(replace(portal.admin, "loser"));
    expect(replaced).toMatchObject({ mailedTo: person.email, canSend: false, revokedTokens: 0 });
    expect(await statusOf(person)).toEqual([401]);
    expect(await outcome(person.signIn())).toBe("401 key_unknown");
    const anew = portal.person("loser");
    await ok(anew.accept((await portal.waitingMail(person.email)).text));
    expect((await ok(anew.get("/me"))).roles).toEqual(["auditor"]);
    expect(await outcome(portal.person("loser").accept(replaced.link))).toBe("403 invitation_invalid");
  });

  test("takes back what its finder could have prepared, and leaves what came from other keys", async () => {
    const person = await portal.member("robbed", ["admin"], "passkeys");
    const older = await person.script(["audit:view"]);
    const finder = portal.person("robbed");
    await ok(finder.accept(await portal.invite("robbed", "passkeys"), { service: "passkeys" }));
    const other = portal.person("robbed");
    await ok(other.accept(await portal.invite("robbed", "security-keys", ["admin"])));
    const [stolen, unrelated] = [await finder.script(["audit:view"]), await other.script(["audit:view"])];
    const { link } = await ok(
      finder.post("/invitations", { account: "robbed", service: "security-keys", roles: [] }),
    );
    await ok(finder.post("/me/email", { email: "finder@example.org" }));
    const token = tokenIn((await portal.waitingMail("finder@example.org")).text);

    expect((await ok(replace(portal.admin, "robbed", {}, 1))).revokedTokens).toBe(1);
    expect(await statusOf(finder, stolen)).toEqual([401, 401]);
    expect(await statusOf(person, older, other, unrelated)).toEqual([200, 200, 200, 200]);
    expect(await outcome(portal.person("robbed").accept(link))).toBe("403 invitation_invalid");
    expect(await outcome(finder.post("/me/email/confirm", { token }))).toBe("403 link_invalid");
  });

  test("keeps the API tokens if told to", async () => {
    const script = await (await portal.member("broken", ["auditor"])).script(["audit:view"]);
    await ok(replace(portal.admin, "broken", { revokeTokens: false }));
    expect(await statusOf(script)).toEqual([200]);
  });

  test("needs what removing and inviting each need, and changes nothing if either is refused", async () => {
    const person = await portal.member("guarded", ["user"]);
    const manager = await portal.memberWith("manager", ["identity:accounts:manage"]);
    const helpdesk = await portal.memberWith("helpdesk", ["identity:accounts"]);
    expect(await outcome(replace(manager, "guarded"))).toBe("403 permission_denied");
    expect(await outcome(replace(helpdesk, "admin"))).toBe("403 not_grantable");
    expect(await outcome(helpdesk.get("/accounts/admin/replacement-preview"))).toBe("403 not_grantable");
    const unnamed = await helpdesk.script(["identity:accounts", "identity:accounts:manage"]);
    expect(await outcome(replace(unnamed, "guarded"))).toBe("403 permission_denied");
    const named = await helpdesk.script([
      "identity:accounts",
      "identity:accounts:manage",
      "identity:accounts:invite",
    ]);
    expect(await outcome(replace(named, "helpdesk", { revokeTokens: false }))).toBe("403 permission_denied");
    expect(await outcome(replace(helpdesk, "helpdesk"))).toBe("409 in_use");

    await ok(portal.admin.patch("/accounts/guarded", { email: null }));
    const rows = await portal.auditRows();
    expect(await outcome(replace(helpdesk, "guarded", { send: true }))).toBe("400 invalid_input");
    expect([await portal.auditRows(), await statusOf(person, helpdesk)]).toEqual([rows, [200, 200]]);
    expect((await ok(replace(named, "guarded"))).mailedTo).toBeNull();
  });
});

test("the only administrator's last key is not replaced", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  // The session goes on without the key that opened it.
  const spare = portal.person("admin");
  await ok(spare.accept(await portal.invite("admin", "passkeys"), { service: "passkeys" }));
  await ok(admin.delete(`/me/keys/${(await ok(admin.get("/me/profile"))).memberships[0].keys[0].id}`));
  expect(await outcome(replace(admin, "admin"))).toBe("409 last_administrator");
});

test("an address that the account chose itself this week gets the invitation only if asked", async () => {
  const portal = await ownPortal();
  const person = await portal.member("mover", ["user"]);
  for (const _ of [1, 2])
    await ok(portal.person("mover").accept(await portal.invite("mover", "security-keys")));
  await ok(person.post("/me/email", { email: "new@example.org" }));
  await ok(
    person.post("/me/email/confirm", { token: tokenIn((await portal.waitingMail("new@example.org")).text) }),
  );
  await ok(portal.admin.patch("/accounts/mover", { name: "moved" }));
  expect((await portal.waitingMail("new@example.org")).subject).toContain("is now called moved");
  const mailedTo = async (body) => (await ok(replace(portal.admin, "moved", body))).mailedTo;
  expect([await mailedTo({}), await mailedTo({ send: true })]).toEqual([null, "new@example.org"]);
  portal.travel(7 * DAY);
  await ok(portal.admin.signIn());
  expect(await mailedTo({})).toBe("new@example.org");
});
