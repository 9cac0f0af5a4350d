import { beforeAll, describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import {
  askForLostKeyMail,
  lostKeyToken,
  mailsTo,
  reachableMember,
  tokenInOutbox,
} from "../support/lost-key";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const service = "security-keys";
const refused = "403 link_invalid";
const password = "copper meadow 19 folding stair";

/** The person with a new authenticator, and the request that they make with it. */
async function recover(portal, person, start) {
  const anew = portal.person(person.name);
  const request = await ok(anew.register({ recovery: await lostKeyToken(portal, person), ...start }));
  return { anew, request, path: `/registrations/${request.id}` };
}

describe("asking for a link", () => {
  const portal = sharedPortal();
  const ask = (account) => portal.person("stranger").post("/lost-key", { account });

  test("gets one answer whoever is named, and only an enabled account with a verified address gets a mail", async () => {
    await portal.member("unverified", ["user"]);
    for (const name of ["known", "disabled", "blocked"]) await reachableMember(portal, name);
    await ok(portal.admin.patch("/accounts/disabled", { disabled: true }));
    await ok(portal.admin.post("/blocklist", { name: "blocked" }));
    const names = [
      "nobody",
      "nobody@example.org",
      "%@example.org",
      "unverified",
      "disabled",
      "blocked@example.org",
      "KNOWN",
    ];
    const answers = await Promise.all(names.map(ask));
    const seen = answers.map(({ status, body, headers }) => [
      status,
      body.length,
      [...headers].filter(([name]) => name !== "date"),
    ]);
    expect(seen).toEqual(Array(names.length).fill(seen[0]));
    expect(answers[0].status).toBe(204);
    await askForLostKeyMail(portal, portal.person("known"), "Known@Example.org");
    const { items } = await ok(portal.admin.get("/outbox?q=lost+key"));
    expect(items.map(({ recipients }) => recipients)).toEqual(Array(2).fill(["known@example.org"]));
  });

  test("is answered while the work is still held up", async () => {
    const person = await reachableMember(portal, "held");
    let resolve;
    const promise = new Promise((done) => {
      resolve = done;
    });
    const holding = portal.ctx.db.write(() => promise);
    expect(await outcome(ask("held"))).toBe("204");
    expect(await mailsTo(portal, person.email)).toEqual([]);
    resolve();
    await holding;
    await expect.poll(() => mailsTo(portal, person.email), { timeout: 10_000 }).toHaveLength(1);
  });

  test("tells someone without a passkey or security key what to do instead", async () => {
    await ok(portal.admin.post("/identity-services", { name: "passwords", type: "password" }));
    const person = portal.person("typist");
    await ok(person.setPassword(await portal.invite("typist", "passwords", ["user"]), password));
    await ok(portal.admin.patch("/accounts/typist", { email: person.email, emailVerified: true }));
    const { text } = await askForLostKeyMail(portal, person);
    expect(text).toMatch(/ask\s+an\s+administrator\s+for\s+an\s+invitation/);
    expect(text).not.toContain("token=");
  });
});

test("strangers get three links a day sent, void none of them, and each lasts as long as that limit", async () => {
  const portal = await ownPortal();
  const person = await reachableMember(portal, "pestered");
  const first = await lostKeyToken(portal, person);
  const rows = await portal.auditRows();
  await Promise.all(
    Array.from({ length: 8 }, () => ok(portal.person("stranger").post("/lost-key", { account: "pestered" }))),
  );
  await expect.poll(() => portal.auditRows(), { timeout: 10_000 }).toBeGreaterThanOrEqual(rows + 2);
  await portal.ctx.db.write(async () => {});
  expect([(await mailsTo(portal, person.email)).length, await portal.auditRows()]).toEqual([3, rows + 2]);
  const offer = () => outcome(portal.person("owner").get(`/lost-key/offer?token=${first}`));
  portal.travel(DAY * 0.99);
  expect(await offer()).toBe("200");
  portal.travel(DAY * 0.01);
  expect(await offer()).toBe(refused);
  expect(await lostKeyToken(portal, person)).not.toBe(first);
});

describe("a recovery", () => {
  const portal = sharedPortal();
  let approver;
  beforeAll(async () => {
    const changes = { selfRegistration: { enabled: false }, mail: { adminNotice: { enabled: false } } };
    await ok(portal.admin.patch(`/identity-services/${service}`, changes));
    approver = await portal.member("approver", ["approver"]);
  });

  test("signs nobody in until it is approved, gives no roles, and can take the lost key and its tokens away", async () => {
    const { admin } = portal;
    const person = await reachableMember(portal, "loser", ["auditor"]);
    const script = await person.script(["audit:view"]);
    const recovery = await lostKeyToken(portal, person);
    const anew = portal.person("loser");
    expect(await ok(anew.get(`/lost-key/offer?token=${recovery}`))).toMatchObject({
      account: "loser",
      services: [service],
      hasApprover: true,
    });
    expect(await outcome(anew.register({ recovery, service: "passkeys" }))).toBe(refused);
    const request = await ok(anew.register({ recovery, account: "admin" }));
    expect([request.status, request.login]).toEqual(["pending", undefined]);
    expect(await outcome(portal.person("loser").register({ recovery }))).toBe(refused);
    expect(await outcome(anew.get("/me"))).toBe("401 not_signed_in");
    expect(await outcome(anew.signIn())).toBe("403 awaiting_approval");

    const path = `/registrations/${request.id}`;
    expect(await ok(admin.get(path))).toMatchObject({
      account: "loser",
      recovery: true,
      emailVerified: true,
      suggestedRoles: [],
    });
    expect((await portal.waitingMail(person.email)).subject).toContain("replacement key was requested");
    expect((await portal.waitingMail(admin.email)).text).toMatch(/by\s+phone\s+or\s+in\s+person/);
    expect(await mailsTo(portal, approver.email)).toEqual([]);
    await ok(admin.post(`${path}/resend`));
    expect(await mailsTo(portal, admin.email)).toHaveLength(2);

    expect(await outcome(approver.post(`${path}/approve`, { roles: [] }))).toBe("403 not_grantable");
    expect(await outcome(approver.get(`${path}/recovery`))).toBe("403 not_grantable");
    const { keys, emailHistory } = await ok(admin.get(`${path}/recovery`));
    expect([keys, emailHistory]).toMatchObject([[{ service, apiTokens: 1 }], { markedBy: "admin" }]);
    await ok(admin.post(`${path}/approve`, { removeKey: keys[0].id }));
    expect((await portal.waitingMail(person.email)).subject).toContain("was approved");
    for (const old of [person, script]) expect(await outcome(old.get("/me"))).toBe("401 not_signed_in");
    expect(await outcome(person.signIn())).toBe("401 key_unknown");
    await ok(anew.signIn());
    expect(await ok(anew.get("/me/profile"))).toMatchObject({
      roles: ["auditor"],
      emailHistory: { markedBy: "admin" },
    });
  });

  test("leaves the old key unless told, removes only one of its own account and service, and voids further links", async () => {
    const person = await reachableMember(portal, "keeper");
    await ok(
      portal
        .person("keeper")
        .accept(await portal.invite("keeper", "passkeys", ["user"]), { service: "passkeys" }),
    );
    const further = await lostKeyToken(portal, person);
    const { path } = await recover(portal, person);
    const firstKey = async (owner) => (await ok(owner.get("/me/profile"))).memberships[0].keys[0].id;
    const approve = (body) => outcome(approver.post(`${path}/approve`, body));
    expect(await approve({ removeKey: await firstKey(portal.admin) })).toBe("404 not_found");
    expect(await approve({ removeKey: await firstKey(person) })).toBe("400 invalid_input");
    expect(await approve({})).toBe("200");
    expect(await outcome(person.get("/me"))).toBe("200");
    expect(await outcome(person.get(`/lost-key/offer?token=${further}`))).toBe(refused);
  });

  test("is rejected with a mail to the owner", async () => {
    const person = await reachableMember(portal, "doubted");
    const { anew, path } = await recover(portal, person);
    await ok(approver.post(`${path}/reject`, { reason: "Could not reach you" }));
    expect((await portal.waitingMail(person.email)).text).toContain("Could not reach you");
    expect(await outcome(anew.signIn())).toBe("403 registration_rejected");
  });

  test("can be cancelled from the owner's mail, or on their profile, and by no other member", async () => {
    const person = await reachableMember(portal, "watchful");
    const byMail = await recover(portal, person);
    await ok(
      portal
        .person("owner")
        .post("/registrations/disown", { token: tokenIn((await portal.waitingMail(person.email)).text) }),
    );
    const further = await lostKeyToken(portal, person);
    const byProfile = await recover(portal, person);
    const { id } = byProfile.request;
    expect((await ok(person.get("/me/profile"))).requests).toEqual([
      { id, service, status: "pending", recovery: true },
    ]);
    expect(await outcome(approver.delete(`/me/requests/${id}`))).toBe("404 not_found");
    await ok(person.delete(`/me/requests/${id}`));
    for (const { path } of [byMail, byProfile])
      expect(await outcome(approver.post(`${path}/approve`, {}))).toBe("409 registration_closed");
    expect(await outcome(person.get(`/lost-key/offer?token=${further}`))).toBe(refused);
  });

  let count = 0;
  test.each([
    [
      "gets another address",
      (at) => portal.admin.patch(at, { email: "right@example.org", emailVerified: true }),
    ],
    ["loses its verification", (at) => portal.admin.patch(at, { emailVerified: false })],
    ["is disabled", (at) => portal.admin.patch(at, { disabled: true })],
    ["leaves the service", (at) => portal.admin.delete(`${at}/memberships/${service}`)],
  ])("falls, with its links, once the account %s", async (_, change) => {
    const person = await reachableMember(portal, `fallen${++count}`);
    const recovery = await lostKeyToken(portal, person);
    const { path } = await recover(portal, person);
    await ok(change(`/accounts/${person.name}`));
    expect(await outcome(portal.admin.post(`${path}/approve`, {}))).toBe("409 registration_closed");
    expect(await outcome(portal.person(person.name).register({ recovery }))).toBe(refused);
  });

  test("can be started from the outbox only by someone who could invite, for as long as they could, and says so", async () => {
    const person = await reachableMember(portal, "overheard", ["auditor"]);
    const reader = await portal.memberWith("reader", ["mail:outbox:view", "identity:accounts:invite"]);
    await lostKeyToken(portal, person);
    const read = () => tokenInOutbox(portal, reader, "lost+overheard@");
    const give = (roles) => ok(portal.admin.put(`/accounts/reader/memberships/${service}`, { roles }));
    expect(await read()).toBeUndefined();
    await give(["reader", "auditor"]);
    const recovery = await read();
    await give(["reader"]);
    expect(await outcome(portal.person("overheard").register({ recovery }))).toBe(refused);
    await give(["reader", "auditor"]);
    const { id } = await ok(portal.person("overheard").register({ recovery }));
    await ok(
      person.post("/registrations/confirm", {
        token: tokenIn((await portal.waitingMail(person.email)).text),
      }),
    );
    expect(await ok(portal.admin.get(`/registrations/${id}`))).toMatchObject({
      recovery: true,
      emailVerified: false,
    });
  });

  test("of a second factor leaves the first step in force", async () => {
    const { admin } = portal;
    await ok(admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
    await ok(
      admin.post("/identity-services", {
        name: "passwords",
        type: "password",
        secondFactorService: "second",
      }),
    );
    const person = await reachableMember(portal, "twice", [], "second");
    await ok(person.setPassword(await portal.invite("twice", "passwords", ["user"]), password));
    const { anew, path } = await recover(portal, person, { service: "second" });
    await ok(admin.post(`${path}/approve`, {}));
    expect(await outcome(anew.signIn({ service: "second" }))).toBe("403 service_not_offered");
    await ok(anew.signInWith(password));
    expect(await ok(anew.signIn({ service: "second" }))).toEqual({ status: "signed-in" });
  });

  test("of the only administrator says that nobody could approve it", async () => {
    const { admin } = portal;
    await ok(admin.patch("/accounts/admin", { emailVerified: true }));
    // An administrator who cannot sign in approves nothing.
    await portal.member("keyless", ["user"]);
    await ok(admin.put("/accounts/keyless/memberships/passkeys", { roles: ["admin"] }));
    const token = await lostKeyToken(portal, admin);
    const hasApprover = async () => (await ok(admin.get(`/lost-key/offer?token=${token}`))).hasApprover;
    expect(await hasApprover()).toBe(false);
    await portal.member("deputy", ["admin"]);
    expect(await hasApprover()).toBe(true);
  });
});

describe("a rejection", () => {
  const portal = sharedPortal();

  test("is mailed with its reason as text, but not to someone who disowned the request", async () => {
    const [rejected, disowning] = [portal.person("rejected"), portal.person("disowning")];
    const { id } = await ok(rejected.register());
    await ok(
      portal.admin.post(`/registrations/${id}/reject`, { reason: "Use <b>your</b> [work](x) address" }),
    );
    const { text, html } = await portal.waitingMail(rejected.email);
    expect(text).toContain("Use <b>your</b> [work](x) address");
    expect(html).not.toContain("<b>your");

    await ok(disowning.register());
    await ok(
      disowning.post("/registrations/disown", {
        token: tokenIn((await portal.waitingMail(disowning.email)).text),
      }),
    );
    expect(await mailsTo(portal, disowning.email)).toHaveLength(1);
  });
});

describe("the approval of an ordinary request", () => {
  const portal = sharedPortal();

  test("needs a list of roles, and removes no key", async () => {
    const { id } = await ok(portal.person("plain").register());
    const approve = (body) =>
      outcome(portal.admin.post(`/registrations/${id}/approve`, { withoutConfirmation: true, ...body }));
    expect([await approve({}), await approve({ roles: [], removeKey: "x" })]).toEqual(
      Array(2).fill("400 invalid_input"),
    );
  });
});
