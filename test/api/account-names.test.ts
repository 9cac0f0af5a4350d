import { describe, expect, test } from "vitest";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";
import { application } from "../support/relying-party";

const service = "security-keys";
const password = "copper meadow 19 folding stair";

describe("a display name", () => {
  const portal = sharedPortal();
  const found = async (q) => (await ok(portal.admin.get(`/accounts?q=${q}`))).items.map(({ name }) => name);

  test("is set by its owner or a manager, is found by search, and reaches applications", async () => {
    const wiki = await application(portal, "wiki");
    const person = await portal.member("colleague", ["user", "auditor"]);
    expect((await wiki.signIn(person)).claims().name).toBe("colleague");
    expect((await ok(person.patch("/me", { displayName: " Night Shift " }))).displayName).toBe("Night Shift");
    expect((await ok((await person.script(["audit:view"])).get("/me"))).displayName).toBe("Night Shift");
    expect(await found("night")).toEqual(["colleague"]);
    expect((await wiki.signIn(person)).claims()).toMatchObject({
      name: "Night Shift",
      preferred_username: "colleague",
    });

    await ok(portal.admin.patch("/accounts/colleague", { displayName: "Day Shift", email: "d@example.org" }));
    expect(await ok(person.get("/me"))).toMatchObject({ account: "colleague", displayName: "Day Shift" });
    expect([await found("night"), await found("day+d@example")]).toEqual([[], ["colleague"]]);
    const [event] = (await ok(portal.admin.get("/audit?action=account.display_name_changed"))).items;
    expect(event.details).toEqual({ from: "Night Shift", to: "Day Shift" });
  });

  test.each([[""], [null], ["\u200b"]])("%j removes it", async (displayName) => {
    await ok(portal.admin.patch("/me", { displayName: "Someone" }));
    expect((await ok(portal.admin.patch("/me", { displayName }))).displayName).toBeNull();
  });

  test("is one line, and neither a token nor this route changes anything else", async () => {
    const { admin } = portal;
    for (const body of [{ displayName: "a\nb" }, { displayName: "\u202eadmin" }, { name: "root" }])
      expect(await outcome(admin.patch("/me", body))).toBe("400 invalid_input");
    const script = await admin.script(["*"]);
    expect(await outcome(script.patch("/me", { displayName: "x" }))).toBe("403 permission_denied");
  });

  test("comes with an invitation, is shown to the authenticator, and overwrites none", async () => {
    const invite = async (displayName, to) =>
      (
        await ok(
          portal.admin.post("/invitations", { account: "new", service: to, roles: ["user"], displayName }),
        )
      ).link;
    const person = portal.person("new");
    const shown = async (link, to) =>
      (
        await ok(
          person.post("/registrations/options", { service: to, account: "new", invitation: tokenIn(link) }),
        )
      ).user;
    const first = await invite("New Colleague", service);
    expect(await shown(first, service)).toMatchObject({ name: "new", displayName: "New Colleague" });
    await ok(person.accept(first));
    const second = await invite("Other", "passkeys");
    expect((await shown(second, "passkeys")).displayName).toBe("New Colleague (passkeys)");
    await ok(person.accept(second, { service: "passkeys" }));
    expect((await ok(person.get("/me"))).displayName).toBe("New Colleague");
  });
});

describe("a rename", () => {
  const portal = sharedPortal();
  const rename = (from, name, by = portal.admin) => by.patch(`/accounts/${from}`, { name });

  test("keeps the sub, the sessions, the tokens, the key and the history, and records both names", async () => {
    const { admin } = portal;
    const wiki = await application(portal, "wiki");
    await application(portal, "ledger", { roles: ["approver"] });
    const person = await portal.member("before", ["user", "auditor"]);
    const script = await person.script(["audit:view"]);
    const tokens = await wiki.signIn(person, { scope: "openid profile offline_access", prompt: "consent" });
    expect(await ok(admin.get("/accounts/before/rename-preview"))).toEqual({
      refusal: null,
      applications: [{ name: "wiki", type: "oidc" }],
    });

    expect((await ok(rename("before", "after"))).name).toBe("after");
    expect((await wiki.refresh(tokens)).claims()).toMatchObject({
      sub: tokens.claims().sub,
      preferred_username: "after",
    });
    for (const caller of [person, script]) expect((await ok(caller.get("/me"))).account).toBe("after");
    expect(await outcome(admin.get("/accounts/before"))).toBe("404 not_found");
    const count = async (path) => (await ok(admin.get(path))).items.length;
    expect([
      await count("/accounts?q=after"),
      await count("/tokens?q=after"),
      await count("/login-history?account=after"),
      await count("/login-history?account=before"),
    ]).toEqual([1, 1, 1, 0]);
    expect(await ok(person.elsewhere().signIn({ service, account: "after" }))).toEqual({
      status: "signed-in",
    });
    const [event] = (await ok(admin.get("/audit?action=account.renamed"))).items;
    expect(event).toMatchObject({
      actor: "admin",
      target: "after",
      details: { from: "before", to: "after" },
    });
  });

  test("takes no name that is taken or blocked, in any case, but may change the case of its own", async () => {
    await portal.member("casual", ["user"]);
    await ok(portal.admin.post("/blocklist", { name: "banned" }));
    expect(await outcome(rename("casual", "ADMIN"))).toBe("409 name_taken");
    expect(await outcome(rename("casual", "Banned"))).toBe("409 name_blocked");
    expect(await outcome(rename("casual", "a/b"))).toBe("400 invalid_input");
    expect((await ok(rename("casual", "Casual"))).name).toBe("Casual");
  });

  test("is no way out of a block", async () => {
    await portal.member("shut-out", ["user"]);
    await ok(portal.admin.post("/blocklist", { name: "shut-out" }));
    expect(await outcome(rename("shut-out", "free"))).toBe("409 name_blocked");
  });

  test("needs all of the account's permissions", async () => {
    const manager = await portal.memberWith("manager", ["identity:accounts"]);
    expect(await outcome(rename("admin", "nobody", manager))).toBe("403 not_grantable");
    expect(await outcome(manager.get("/accounts/admin/rename-preview"))).toBe("403 not_grantable");
  });

  test("takes the account's invitations and requests along", async () => {
    const person = await portal.member("moving", ["user"]);
    const link = await portal.invite("moving", service);
    const request = await ok(person.register({ service: "passkeys" }));
    await ok(rename("moving", "moved"));
    const namesake = await portal.member("moving", ["user"]);
    expect(await outcome(namesake.accept(link))).toBe("403 invitation_invalid");
    await ok(portal.person("moved").accept(link));
    const approval = { roles: ["user"], withoutConfirmation: true };
    await ok(portal.admin.post(`/registrations/${request.id}/approve`, approval));
    const { memberships } = await ok(portal.admin.get("/accounts/moved"));
    expect(memberships.map(({ keys }) => keys.length)).toEqual([1, 2]);
  });

  test("revives nothing that strangers have asked for under the old name, and gives them nothing under the new", async () => {
    const sender = await portal.memberWith("sender", ["identity:accounts:invite"]);
    const invite = async (account) =>
      (await ok(sender.post("/invitations", { account, service, roles: [] }))).link;
    const [oldLink, newLink] = [await invite("wanted"), await invite("awaited")];
    await portal.member("wanted", ["user"]);
    const requests = [
      await ok(portal.person("wanted").register()),
      await ok(portal.person("awaited").register()),
    ];
    await ok(rename("wanted", "awaited"));
    expect(await outcome(portal.person("wanted").accept(oldLink))).toBe("403 invitation_invalid");
    expect(await outcome(portal.person("awaited").accept(newLink))).toBe("403 invitation_invalid");
    const approve = ({ id }) =>
      outcome(portal.admin.post(`/registrations/${id}/approve`, { roles: [], withoutConfirmation: true }));
    expect([await approve(requests[0]), await approve(requests[1])]).toEqual([
      "409 registration_closed",
      "409 name_taken",
    ]);
  });

  test("waits until a directory has linked the account, since that goes by name", async () => {
    const ldap = { host: "127.0.0.1", port: 1, userBase: "dc=example" };
    await ok(
      portal.admin.post("/identity-services", { name: "directory", type: "ldap", ldap, disabled: true }),
    );
    await portal.member("expected", ["user"]);
    await ok(portal.admin.put("/accounts/expected/memberships/directory", { roles: ["auditor"] }));
    expect(await outcome(rename("expected", "intruder"))).toBe("409 in_use");
    expect((await ok(portal.admin.get("/accounts/expected/rename-preview"))).refusal).toContain(
      '"directory"',
    );
  });

  test("stops a request under way from changing whoever has the name next", async () => {
    const person = await portal.member("swapped", ["user"]);
    await portal.member("bystander", ["user"]);
    const named = (name) => ({ name, nameKey: name });
    const answer = await portal.overtaking(
      () => outcome(person.patch("/me", { displayName: "Changed" })),
      async (tx) => {
        await tx.account.update({ where: { nameKey: "swapped" }, data: named("elsewhere") });
        await tx.account.update({ where: { nameKey: "bystander" }, data: named("swapped") });
      },
    );
    expect(answer).toBe("409 edit_conflict");
  });
});

test("a login that is half finished goes on after a rename", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  await ok(admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
  await ok(
    admin.post("/identity-services", { name: "passwords", type: "password", secondFactorService: "second" }),
  );
  const owner = portal.person("owner");
  await ok(owner.accept(await portal.invite("owner", "second"), { service: "second" }));
  await ok(owner.setPassword(await portal.invite("owner", "passwords", ["user"]), password));
  await ok(admin.patch("/accounts/owner", { name: "renamed" }));
  expect((await ok(owner.get("/login"))).progress).toMatchObject({
    account: "renamed",
    standing: "enrolled",
  });
  expect(await ok(owner.signIn({ service: "second" }))).toEqual({ status: "signed-in" });
});
