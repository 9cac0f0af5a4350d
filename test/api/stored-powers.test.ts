import { simpleParser } from "mailparser";
import { describe, expect, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal } from "../support/portal";
import { application } from "../support/relying-party";

const service = "security-keys";

async function setting() {
  const portal = await ownPortal();
  const { admin } = portal;
  const roles = {
    ledger: [],
    helpdesk: ["identity:accounts:invite", "mail:outbox:view"],
    keeper: ["identity:roles"],
  };
  for (const [name, grants] of Object.entries(roles)) await ok(admin.post("/roles", { name, grants }));
  await application(portal, "ledger", { roles: ["ledger"] });
  return {
    portal,
    admin,
    setRoles: (name, held) => ok(admin.put(`/accounts/${name}/memberships/${service}`, { roles: held })),
    invite: async (sender, account, given, more) =>
      (await ok(sender.post("/invitations", { account, service, roles: given, ...more }))).link,
    redeem: (account, link) => outcome(portal.person(account).accept(link)),
    async open(reader, account) {
      const [{ id }] = (await ok(admin.get(`/outbox?q=${account}@`))).items;
      const [mail, file] = [await ok(reader.get(`/outbox/${id}`)), await reader.get(`/outbox/${id}/eml`)];
      expect([mail.readable, file.status === 200]).toEqual(Array(2).fill(mail.content !== null));
      return { ...mail, file: file.body, link: mail.content?.text };
    },
  };
}
const byMail = (account) => ({ send: true, email: `${account}@example.org` });

describe("an application's role", () => {
  test("goes with an invitation only while its sender has it", async () => {
    const { portal, invite, redeem, setRoles } = await setting();
    const lead = await portal.member("lead", ["helpdesk", "ledger"]);
    const [early, late] = [await invite(lead, "early", ["ledger"]), await invite(lead, "late", ["ledger"])];
    expect(await redeem("early", early)).toBe("201");
    await setRoles("lead", ["helpdesk"]);
    expect(await redeem("late", late)).toBe("403 invitation_invalid");
  });

  test("voids a link to an account that gains it, even if the sender gains it too", async () => {
    const { portal, invite, redeem, setRoles } = await setting();
    const sender = await portal.member("sender", ["helpdesk"]);
    await portal.member("clerk", ["user"]);
    const link = await invite(sender, "clerk", []);
    await setRoles("clerk", ["ledger"]);
    await setRoles("sender", ["helpdesk", "ledger"]);
    expect(await redeem("clerk", link)).toBe("403 invitation_invalid");
  });

  test("does not reach a token that was made before its owner had it", async () => {
    const { portal, setRoles } = await setting();
    const owner = await portal.member("owner", ["helpdesk"]);
    const invites = (script) => outcome(script.post("/invitations", { account: "new", roles: ["ledger"] }));
    const old = await owner.script(["identity:accounts:invite"]);
    await setRoles("owner", ["helpdesk", "ledger"]);
    expect([await invites(old), await invites(await owner.script(["identity:accounts:invite"]))]).toEqual([
      "403 not_grantable",
      "201",
    ]);
  });

  test("is renamed only by someone who may admit, also in a file", async () => {
    const { portal, admin } = await setting();
    await ok(admin.patch("/roles/keeper", { grants: ["identity:roles", "configuration"] }));
    const keeper = await portal.member("keeper", ["keeper", "ledger"]);
    expect(await outcome(keeper.patch("/roles/ledger", { name: "ledger-owner" }))).toBe("403 not_grantable");
    const file = Buffer.from("roles:\n  - name: LEDGER\n").toString("base64");
    expect(await outcome(keeper.post("/configuration", { file }))).toBe("403 not_grantable");
    await ok(keeper.patch("/roles/ledger", { description: "Books" }));
    await ok(keeper.patch("/roles/keeper", { name: "warden" }));
    await ok(admin.patch("/roles/ledger", { name: "books" }));
  });
});

test("a sender's rights are those of one login today: not of a service that is off, nor without an exclusion", async () => {
  const { portal, admin, invite, redeem } = await setting();
  const sender = await portal.member("sender", ["helpdesk", "pki-operator"], "passkeys");
  await ok(admin.post("/roles", { name: "no-export", exclusions: ["pki:keystores:export"] }));
  await ok(admin.put(`/accounts/sender/memberships/${service}`, { roles: ["no-export"] }));
  await ok(admin.accept(await portal.invite("admin", service, ["admin"])));
  const link = await invite(sender, "operator", ["pki-operator"]);
  await ok(admin.patch("/identity-services/passkeys", { required: true }));
  await ok(admin.patch(`/identity-services/${service}`, { required: true }));
  expect(await redeem("operator", link)).toBe("403 invitation_invalid");
  await ok(admin.patch(`/identity-services/${service}`, { required: false }));
  const set = (disabled) =>
    portal.ctx.db.write((tx) =>
      tx.identityService.update({ where: { nameKey: "passkeys" }, data: { disabled } }),
    );
  await set(true);
  expect(await redeem("operator", link)).toBe("403 invitation_invalid");
  await set(false);
  expect(await redeem("operator", link)).toBe("201");
});

describe("a link that waits in the outbox", () => {
  test("is read only with all that sending it takes", async () => {
    const { portal, admin, invite, open, setRoles } = await setting();
    const sender = await portal.member("sender", ["helpdesk", "ledger"]);
    await invite(sender, "deputy", ["ledger"], byMail("deputy"));
    const reader = await portal.member("reader", ["helpdesk"]);
    expect((await open(reader, "deputy")).readable).toBe(false);
    await setRoles("reader", ["helpdesk", "ledger"]);
    expect((await open(reader, "deputy")).readable).toBe(true);

    const [broad, named] = [await admin.script(["*"]), await admin.script(["*", "identity:accounts:invite"])];
    expect([(await open(broad, "deputy")).readable, (await open(named, "deputy")).readable]).toEqual([
      false,
      true,
    ]);
    await invite(admin, "admin", [], byMail("own"));
    expect((await open(named, "own")).readable).toBe(false);
    portal.travel(6 * MINUTE);
    expect(await open(reader, "deputy")).toMatchObject({ readable: false, needsFreshSignIn: true });
  });

  test("is void once its reader has lost the right, or its token", async () => {
    const { portal, admin, invite, open, redeem, setRoles } = await setting();
    await invite(admin, "deputy", ["admin"], byMail("deputy"));
    const script = await admin.script(["*", "identity:accounts:invite"]);
    const links = [
      (await open(await portal.member("leaver", ["admin"]), "deputy")).link,
      (await open(script, "deputy")).link,
    ];
    await setRoles("leaver", ["user"]);
    await ok(admin.delete(`/me/tokens/${script.id}`));
    for (const link of links) expect(await redeem("deputy", link)).toBe("403 invitation_invalid");
    expect(await redeem("deputy", (await portal.waitingMail("deputy@example.org")).text)).toBe("201");
  });

  test("never shows the mailed token, and so verifies no address", async () => {
    const { portal, admin, invite, open, redeem } = await setting();
    await invite(admin, "double", ["user"], byMail("double"));
    const { content, file, link } = await open(admin, "double");
    const mailed = tokenIn((await portal.waitingMail("double@example.org")).text);
    const { text, html } = await simpleParser(file);
    expect(
      [content.text, content.html, text, html].map((part) => [part.includes(mailed), tokenIn(part)]),
    ).toEqual(Array(4).fill([false, tokenIn(link)]));
    const forged = Buffer.from(tokenIn(link), "base64url");
    forged[forged.length - 1] ^= 1;
    expect(await redeem("double", `?token=${forged.toString("base64url")}`)).toBe("403 invitation_invalid");
    expect(await redeem("double", link)).toBe("201");
    expect((await ok(admin.get("/accounts/double"))).emailVerified).toBe(false);
  });

  test("moves a request on without verifying it, which the mailed one still can", async () => {
    const { portal, admin, open, setRoles } = await setting();
    const person = portal.person("asking");
    const { id } = await ok(person.register());
    const confirm = (text) => person.post("/registrations/confirm", { token: tokenIn(text) });
    const { link: stale } = await open(await portal.member("leaver", ["admin"]), "asking");
    await setRoles("leaver", ["user"]);
    expect(await outcome(confirm(stale))).toBe("404 not_found");
    const { link } = await open(admin, "asking");
    expect([(await ok(confirm(link))).alreadyConfirmed, (await ok(confirm(link))).alreadyConfirmed]).toEqual([
      false,
      true,
    ]);
    expect(await ok(admin.get(`/registrations/${id}`))).toMatchObject({
      status: "pending",
      emailVerified: false,
    });
    await ok(confirm((await portal.waitingMail(person.email)).text));
    expect((await ok(admin.get(`/registrations/${id}`))).emailVerified).toBe(true);
    expect((await ok(admin.get("/outbox?q=notice"))).items).toHaveLength(1);
  });

  test("is not given away by a mail server that quotes it", async () => {
    const { portal, admin, invite } = await setting();
    await invite(admin, "deputy", ["admin"], byMail("deputy"));
    const token = tokenIn((await portal.waitingMail("deputy@example.org")).text);
    await portal.ctx.db.write((tx) =>
      tx.followUp.updateMany({ data: { lastError: `554 Spam: /invite?token=${token} is listed` } }),
    );
    expect((await ok(admin.get("/outbox"))).items[0].error).toBe("554 Spam: /invite?token=… is listed");
  });
});

test("a service with an open invitation is changed only by someone who could have sent it", async () => {
  const { portal, admin } = await setting();
  const keeper = await portal.memberWith("services", ["identity:services"]);
  await ok(admin.post("/identity-services", { name: "empty", type: "fido" }));
  const loosen = (timeout) => outcome(keeper.patch("/identity-services/empty", { fido: { timeout } }));
  for (const invitation of [
    { account: "deputy", roles: ["admin"] },
    { account: "admin", roles: [] },
  ]) {
    const { id } = await ok(admin.post("/invitations", { ...invitation, service: "empty" }));
    expect(await loosen(30)).toBe("403 not_grantable");
    await ok(admin.delete(`/invitations/${id}`));
  }
  expect(await loosen(30)).toBe("200");
});

test("unblocking a name without an account takes the roles that groups could give it", async () => {
  const { portal, admin } = await setting();
  const manager = await portal.memberWith("people", ["identity:accounts"]);
  for (const name of ["one", "two"]) await ok(admin.post("/blocklist", { name }));
  await ok(manager.delete("/blocklist/one"));
  await ok(
    admin.post("/identity-services", {
      name: "staff",
      type: "ldap",
      groupRoles: { enabled: true, mappings: [{ group: "x", role: "admin" }] },
    }),
  );
  expect(await outcome(manager.delete("/blocklist/two"))).toBe("403 not_grantable");
});

test("a free choice offers no service whose provider or issuers a lesser member has chosen", async () => {
  const { portal, admin } = await setting();
  const keeper = await portal.memberWith("services", ["identity:services"]);
  const provider = (port) => ({ oidc: { issuer: `http://127.0.0.1:${port}` } });
  await ok(admin.post("/identity-services", { name: "sso", type: "oidc", ...provider(1) }));
  const links = [
    await portal.invite("deputy", undefined, ["admin"]),
    await portal.invite("plain", undefined, ["user"]),
  ];
  const offers = () =>
    Promise.all(
      links.map(async (link) =>
        (await ok(keeper.get(`/invitations/offer?token=${tokenIn(link)}`))).services.includes("sso"),
      ),
    );
  expect(await offers()).toEqual([true, true]);
  await ok(keeper.patch("/identity-services/sso", provider(2)));
  expect(await offers()).toEqual([false, true]);
  expect(
    await outcome(
      portal.person("deputy").post("/login/provider", { service: "sso", invitation: tokenIn(links[0]) }),
    ),
  ).toBe("403 invitation_invalid");
});

test("a role is not handed out under the mask of another that excludes it, unless one has it oneself", async () => {
  const { portal, admin } = await setting();
  await ok(admin.post("/roles", { name: "mask", exclusions: ["*"] }));
  await ok(admin.post("/roles", { name: "no-export", exclusions: ["pki:keystores:export"] }));
  const sender = await portal.member("sender", ["helpdesk", "pki-operator", "no-export"]);
  const invites = (roles) => outcome(sender.post("/invitations", { account: "new", roles }));
  expect([await invites(["admin", "mask"]), await invites(["pki-operator", "no-export"])]).toEqual([
    "403 not_grantable",
    "201",
  ]);
});

test("no template makes the outbox show a mailed token", async () => {
  const { portal, admin, open } = await setting();
  const link = ["$", "{REGISTRATION_VERIFY_LINK}"].join("");
  const confirmation = {
    subject: `${link}x`,
    body: `${link}_ <table><tr><th>${link}</th></tr></table><h1>${link}-</h1>`,
  };
  await ok(admin.patch(`/identity-services/${service}`, { mail: { confirmation } }));
  await ok(portal.person("asking").register());
  const mailed = tokenIn((await portal.waitingMail("asking@example.org")).text).slice(0, 43);
  expect(JSON.stringify((await open(admin, "asking")).content).toLowerCase()).not.toContain(
    mailed.toLowerCase(),
  );
});
