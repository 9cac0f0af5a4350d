import { afterAll, describe, expect, test } from "vitest";
import { HOUR } from "@/lib/core/clock";
import { startMailServer } from "../support/mail-server";
import { ok, outcome, tokenIn } from "../support/person";
import { emptyPortal, ownPortal, sharedPortal } from "../support/portal";

const voided = "403 invitation_invalid";

describe("the set-up link", () => {
  test("makes one administrator, however many use it or its twins at once", async () => {
    const portal = await emptyPortal();
    const earlier = portal.bootstrap.link;
    await portal.start();
    const people = ["first", "second", "third"].map((name) => portal.person(name));
    const links = [earlier, portal.bootstrap.link, portal.bootstrap.link];
    const outcomes = await Promise.all(people.map((person, n) => outcome(person.accept(links[n]))));
    expect(outcomes.toSorted()).toEqual(["201", voided, voided]);
    expect((await ok(people[outcomes.indexOf("201")].get("/me"))).roles).toEqual(["admin"]);
    expect((await portal.start()).bootstrap).toEqual({ by: "key" });
  });
});

test("after a move to another host name, the portal names the old one and who needs a new key", async () => {
  const portal = await ownPortal();
  await portal.start({ KEYSTEAD_URL: "https://keys.example.org" });
  expect(portal.bootstrap).toEqual({
    by: "invitation",
    account: "admin",
    service: "passkeys",
    oldHosts: ["localhost"],
  });
});

test("over HTTPS the cookies are secure and bound to the host", async () => {
  const portal = await emptyPortal({ KEYSTEAD_URL: "https://keys.example.org" });
  const { headers } = await portal.person("admin").accept(portal.bootstrap.link);
  expect(headers.getSetCookie()).toEqual([
    expect.stringMatching(/^__Host-keystead\.session=[\w-]{43}; Path=\/; HttpOnly; Secure; SameSite=Lax$/),
  ]);
});

test("an invitation expires", async () => {
  const portal = await ownPortal();
  const { link } = await ok(portal.admin.post("/invitations", { account: "late", roles: ["user"] }));
  portal.travel(72 * HOUR);
  expect(await outcome(portal.person("late").accept(link))).toBe(voided);
});

describe("an invitation", async () => {
  const smtp = await startMailServer();
  afterAll(() => smtp.close());
  const portal = sharedPortal({ SMTP_URL: smtp.url });
  const invite = (sender, account, fields) =>
    ok(sender.post("/invitations", { account, roles: ["user"], ...fields }));
  const accept = (name, { link }, start) => outcome(portal.person(name).accept(link, start));

  test("works once, and only for its account and service", async () => {
    const invitation = await invite(portal.admin, "guest", { service: "security-keys" });
    expect(await accept("other", invitation)).toBe(voided);
    expect(await accept("guest", invitation, { service: "passkeys" })).toBe(voided);
    expect(await accept("GUEST", invitation)).toBe("201");
    expect(await accept("guest", invitation)).toBe(voided);
  });

  test("is listed without its link, and can be withdrawn", async () => {
    const invitation = await invite(portal.admin, "withdrawn");
    const { items } = await ok(portal.admin.get("/invitations?q=withdrawn"));
    expect(items).toMatchObject([{ id: invitation.id, roles: ["user"], sender: "admin" }]);
    const stored = JSON.stringify([items, await portal.ctx.db.read.invitation.findMany()]);
    expect(stored).not.toContain(tokenIn(invitation.link));
    await ok(portal.admin.delete(`/invitations/${invitation.id}`));
    expect(await accept("withdrawn", invitation)).toBe(voided);
  });

  test("gets someone who lost their key back in, with their roles", async () => {
    await portal.member("unlucky", ["auditor"]);
    const { link } = await invite(portal.admin, "unlucky", { roles: [] });
    const person = portal.person("unlucky");
    expect(await ok(person.get(`/invitations/offer?token=${tokenIn(link)}`))).toMatchObject({
      existingAccount: true,
      services: ["security-keys"],
    });
    await ok(person.accept(link));
    expect((await ok(person.get("/me"))).roles).toEqual(["auditor"]);
  });

  test("proves the address only through its mailed link", async () => {
    const shown = await invite(portal.admin, "by-hand", { email: "hand@example.org", send: true });
    await invite(portal.admin, "by-mail", { email: "mail@example.org", send: true });
    await accept("by-hand", shown);
    await accept("by-mail", { link: (await smtp.take("mail@example.org")).text });
    expect(await ok(portal.admin.get("/accounts/by-hand"))).toMatchObject({ emailVerified: false });
    expect(await ok(portal.admin.get("/accounts/by-mail"))).toMatchObject({ emailVerified: true });
  });

  test.each([
    ["is disabled", (name) => portal.admin.patch(`/accounts/${name}`, { disabled: true })],
    ["is deleted", (name) => portal.admin.delete(`/accounts/${name}`)],
    ["may no longer invite", (name) => portal.admin.patch(`/roles/${name}`, { grants: ["audit"] })],
  ])("is void once its sender %s", async (reason, change) => {
    const name = reason.replaceAll(" ", "-");
    const invitation = await invite(
      await portal.memberWith(name, ["identity:accounts:invite"]),
      `by-${name}`,
    );
    await ok(change(name));
    expect(await accept(`by-${name}`, invitation)).toBe(voided);
  });

  test("is void once its account has outgrown the sender", async () => {
    const sender = await portal.memberWith("helpdesk", ["identity:accounts:invite"]);
    await portal.member("rising", ["user"]);
    const invitation = await invite(sender, "rising");
    await ok(portal.admin.put("/accounts/rising/memberships/passkeys", { roles: ["admin"] }));
    expect(await accept("rising", invitation)).toBe(voided);
  });

  test("for a new name does not add its roles to an account that someone else made meanwhile", async () => {
    const sender = await portal.memberWith("squatter", ["identity:accounts:invite"]);
    const genuine = await invite(portal.admin, "newcomer", { roles: ["admin"] });
    expect(await accept("newcomer", await invite(sender, "newcomer"))).toBe("201");
    expect(await accept("newcomer", genuine)).toBe(voided);
  });

  test("and a second one from the same sender serve the same new person", async () => {
    const [first, second] = [await invite(portal.admin, "both"), await invite(portal.admin, "both")];
    expect([await accept("both", first), await accept("both", second, { service: "passkeys" })]).toEqual([
      "201",
      "201",
    ]);
  });
});
