import { describe, expect, test } from "vitest";
import { DAY, MINUTE } from "@/lib/core/clock";
import { purgeExpiredIdentityRows } from "@/lib/identity/purge-expired";
import { mailsTo, tokenInOutbox } from "../support/lost-key";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const refused = "403 link_invalid";

async function linkFor(person, email) {
  await ok(person.post("/me/email", { email }));
  return tokenIn((await person.portal.waitingMail(email)).text);
}
const confirm = (portal, token) => outcome(portal.person("anyone").post("/me/email/confirm", { token }));
async function addressOf(portal, name) {
  const { email, emailVerified } = await ok(portal.admin.get(`/accounts/${name}`));
  return [email, emailVerified];
}

describe("a link for one's own address", () => {
  const portal = sharedPortal();

  test("verifies it once, from any browser, and not by being fetched", async () => {
    const person = await portal.member("present", ["user"]);
    const token = await linkFor(person, person.email);
    expect((await ok(person.get("/me/profile"))).pendingEmail).toMatchObject({
      email: person.email,
      canSend: false,
    });
    expect(await ok(portal.person("scanner").get(`/me/email/confirmation?token=${token}`))).toEqual({
      account: "present",
      email: person.email,
      isChange: false,
    });
    expect(await addressOf(portal, "present")).toEqual([person.email, false]);
    expect([await confirm(portal, token), await confirm(portal, token)]).toEqual(["200", refused]);
    expect(await ok(person.get("/me/profile"))).toMatchObject({
      emailVerified: true,
      pendingEmail: null,
      emailHistory: { changedAt: null, verifiedAt: expect.any(String), markedBy: null },
    });
    expect(JSON.stringify(await portal.ctx.db.read.accountLink.findMany())).not.toContain(token);
  });

  test("changes it only at confirmation, in its owner's name, and the old address is told", async () => {
    const person = await portal.member("mover", ["user"]);
    const token = await linkFor(person, "moved@example.org");
    expect(await addressOf(portal, "mover")).toEqual([person.email, false]);
    await ok(portal.admin.post("/me/email/confirm", { token }));
    expect(await addressOf(portal, "mover")).toEqual(["moved@example.org", true]);
    expect((await portal.waitingMail(person.email)).text).toMatch(/now goes to\s+moved@example.org/);
    const [event] = (await ok(portal.admin.get("/audit?action=account.address_changed"))).items;
    expect(event).toMatchObject({ actor: "mover", details: { from: person.email, to: "moved@example.org" } });
  });

  test("proves nothing if it was read in the outbox, and the mailed one still works", async () => {
    const person = await portal.member("peeked", ["user"]);
    const token = await linkFor(person, "claimed@example.org");
    expect(await confirm(portal, await tokenInOutbox(portal, portal.admin, "claimed@"))).toBe(refused);
    expect(await confirm(portal, token)).toBe("200");
  });

  let count = 0;
  test.each([
    ["another address is asked for", (person) => person.post("/me/email", { email: `x${person.email}` })],
    ["it is withdrawn", (person) => person.delete("/me/email/confirmation")],
    [
      "the address was changed, even back",
      async ({ name, email }) => {
        await ok(portal.admin.patch(`/accounts/${name}`, { email: null }));
        return portal.admin.patch(`/accounts/${name}`, { email });
      },
    ],
    [
      "the account was disabled",
      async ({ name }) => {
        await ok(portal.admin.patch(`/accounts/${name}`, { disabled: true }));
        return portal.admin.patch(`/accounts/${name}`, { disabled: false });
      },
    ],
    [
      "the account was blocked",
      async ({ name }) => {
        await ok(portal.admin.post("/blocklist", { name }));
        return portal.admin.delete(`/blocklist/${name}`);
      },
    ],
    [
      "a credential is removed",
      async (person) => {
        const { id } = (await ok(person.get("/me/profile"))).memberships[0].keys[0];
        return portal.admin.delete(`/accounts/${person.name}/keys/${id}`);
      },
    ],
  ])("is void once %s", async (_, change) => {
    const person = await portal.member(`voided${++count}`, ["user"]);
    const token = await linkFor(person, `new${person.email}`);
    await ok(change(person));
    expect(await confirm(portal, token)).toBe(refused);
  });

  test("is no lost-key link", async () => {
    const person = await portal.member("crossed", ["user"]);
    const recovery = await linkFor(person, person.email);
    expect(await outcome(portal.person("crossed").register({ recovery }))).toBe(refused);
  });

  test("is not for a token, nor for a login with fewer permissions than its account", async () => {
    const script = await portal.admin.script(["*"]);
    expect(await outcome(script.post("/me/email", { email: "script@example.org" }))).toBe(
      "403 permission_denied",
    );
    const person = await portal.member("split", ["user"]);
    await ok(portal.admin.put("/accounts/split/memberships/passkeys", { roles: ["admin"] }));
    expect(await outcome(person.post("/me/email", { email: "thief@example.org" }))).toBe("403 not_grantable");
    expect(await outcome(person.post("/me/email", { email: person.email }))).toBe("200");
  });

  test("is limited for each address, in any case and from any account, and for each account", async () => {
    const [one, other] = [await portal.member("one", ["user"]), await portal.member("other", ["user"])];
    const ask = (person, email) => outcome(person.post("/me/email", { email }));
    for (let sent = 0; sent < 5; sent++) expect(await ask(one, "flooded@example.org")).toBe("200");
    expect(await ask(other, "Flooded@EXAMPLE.org")).toBe("429 rate_limited");
    for (let sent = 0; sent < 5; sent++) expect(await ask(one, `spread${sent}@example.org`)).toBe("200");
    expect(await ask(one, "eleventh@example.org")).toBe("429 rate_limited");
    expect(await mailsTo(portal, "flooded@example.org")).toHaveLength(5);
  });
});

test("a new address needs a fresh sign-in, and its link expires and is purged after a day", async () => {
  const portal = await ownPortal();
  const { admin, ctx } = portal;
  portal.travel(6 * MINUTE);
  expect(await outcome(admin.post("/me/email", { email: "new@example.org" }))).toBe(
    "403 fresh_sign_in_required",
  );
  const token = await linkFor(admin, admin.email);
  portal.travel(DAY);
  expect(await confirm(portal, token)).toBe(refused);
  await ctx.db.write((tx) => purgeExpiredIdentityRows(tx, ctx.clock.now()));
  expect(await ctx.db.read.accountLink.count()).toBe(0);
});

describe("marking an address as verified", () => {
  const portal = sharedPortal();
  const mark = (by, name, more) => outcome(by.patch(`/accounts/${name}`, { emailVerified: true, ...more }));

  test("is an event of its own, and lasts until the address changes without it", async () => {
    const { admin } = portal;
    await portal.member("marked", ["user"]);
    expect(await mark(admin, "marked", { email: "first@example.org" })).toBe("200");
    expect(await ok(admin.get("/accounts/marked"))).toMatchObject({
      emailVerified: true,
      emailHistory: { changedBy: "admin", markedBy: "admin" },
    });
    const rows = await portal.auditRows();
    await mark(admin, "marked");
    expect(await portal.auditRows()).toBe(rows);
    const [event] = (await ok(admin.get("/audit?action=account.address_marked_verified"))).items;
    expect(event).toMatchObject({
      actor: "admin",
      target: "marked",
      details: { email: "first@example.org" },
    });

    await ok(admin.patch("/accounts/marked", { email: "second@example.org" }));
    expect(await addressOf(portal, "marked")).toEqual(["second@example.org", false]);
    expect((await portal.waitingMail("first@example.org")).text).toContain("done by admin");
    expect(await mark(admin, "marked", { email: null })).toBe("400 invalid_input");
  });

  test("needs the permissions of every account with that address, and for one's own, all of them", async () => {
    const manager = await portal.memberWith("manager", ["identity:accounts"]);
    await portal.member("puppet", ["user"]);
    await ok(portal.admin.patch("/accounts/admin", { email: "boss@bücher.example" }));
    expect(await mark(manager, "admin")).toBe("403 not_grantable");
    expect(await mark(manager, "puppet", { email: "BOSS@xn--bcher-kva.example" })).toBe("403 not_grantable");
    expect(await addressOf(portal, "puppet")).toEqual(["puppet@example.org", false]);
    expect(await mark(manager, "puppet")).toBe("200");
    expect(await mark(manager, "manager")).toBe("403 not_grantable");
    expect(await mark(await manager.script(["identity:accounts:manage"]), "manager")).toBe(
      "403 not_grantable",
    );
    expect(await mark(portal.admin, "admin")).toBe("200");
  });

  test("that is taken back does not return with an approval", async () => {
    const person = await portal.member("doubted", ["user"]);
    await mark(portal.admin, "doubted");
    const { id } = await ok(person.register({ service: "passkeys" }));
    await ok(portal.admin.patch("/accounts/doubted", { emailVerified: false }));
    await ok(portal.admin.post(`/registrations/${id}/approve`, { roles: ["user"] }));
    expect(await addressOf(portal, "doubted")).toEqual([person.email, false]);
  });
});
