import { afterAll, describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { startMailServer } from "../support/mail-server";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const smtp = await startMailServer();
afterAll(() => smtp.close());
const portal = sharedPortal({ SMTP_URL: smtp.url });

async function request(name, start = {}) {
  const person = portal.person(name);
  const { id } = await ok(person.register(start));
  return { person, id, token: tokenIn((await smtp.take(start.email ?? person.email, /Confirm/)).text) };
}

async function confirmed(name) {
  const made = await request(name);
  await ok(made.person.post("/registrations/confirm", { token: made.token }));
  return made;
}

const statusOf = async (id) => (await ok(portal.admin.get(`/registrations/${id}`))).status;
const approve = (id, body = { roles: ["user"] }) => portal.admin.post(`/registrations/${id}/approve`, body);

test("a colleague registers, confirms, is approved and signs in, and a restart keeps it all", async () => {
  const own = await ownPortal({ SMTP_URL: smtp.url });
  const colleague = own.person("colleague");
  const { id, status } = await ok(colleague.register());
  expect(status).toBe("unconfirmed");
  expect(await outcome(colleague.signIn())).toBe("403 awaiting_confirmation");

  const token = tokenIn((await smtp.take(colleague.email)).text);
  expect(await ok(colleague.post("/registrations/confirm", { token }))).toMatchObject({ status: "pending" });
  expect(await outcome(colleague.signIn())).toBe("403 awaiting_approval");
  expect(await outcome(colleague.get("/me"))).toBe("401 not_signed_in");

  expect((await smtp.take("admin@example.org")).text).toContain(`${own.url}/registrations?token=${id}`);
  await ok(own.admin.post(`/registrations/${id}/approve`, { roles: ["auditor"] }));
  expect((await smtp.take(colleague.email)).subject).toBe("Your Keystead account is ready");

  await own.start();
  expect(await ok(colleague.signIn())).toEqual({ status: "signed-in" });
  expect(await ok(colleague.get("/me"))).toMatchObject({ account: "colleague", roles: ["auditor"] });
  expect(await ok(colleague.get("/accounts/colleague"))).toMatchObject({ emailVerified: true });
  expect(await outcome(colleague.get("/outbox"))).toBe("403 permission_denied");
  expect(await outcome(own.admin.get("/me"))).toBe("200");
});

describe("the confirmation link", () => {
  test("shows the account, service and time, and changes nothing until it is confirmed", async () => {
    const { id, token } = await request("scanned");
    const scanner = portal.person("scanner");
    const shown = await ok(scanner.get(`/registrations/confirmation?token=${token}`));
    expect(shown).toMatchObject({ account: "scanned", service: "security-keys", alreadyConfirmed: false });
    expect(await statusOf(id)).toBe("unconfirmed");
  });

  test("says so on a second use, tells the approvers once, and signs nobody in", async () => {
    const { token } = await confirmed("twice");
    const reader = portal.person("reader");
    expect(await ok(reader.post("/registrations/confirm", { token }))).toMatchObject({
      alreadyConfirmed: true,
    });
    expect(reader.cookies.size).toBe(0);
    expect((await ok(portal.admin.get("/outbox?q=notice twice"))).items).toHaveLength(1);
  });

  test("lets the owner of the address say that it was not them", async () => {
    const { person, id, token } = await request("impostor", { email: "victim@example.org" });
    await ok(portal.person("victim").post("/registrations/disown", { token }));
    expect(await outcome(person.post("/registrations/confirm", { token }))).toBe("409 registration_closed");
    expect(await outcome(approve(id, { roles: [], withoutConfirmation: true }))).toBe(
      "409 registration_closed",
    );
  });

  test("is replaced by a resent one", async () => {
    const { person, id, token } = await request("resent");
    await ok(portal.admin.post(`/registrations/${id}/resend`));
    const newer = tokenIn((await smtp.take(person.email)).text);
    expect(await outcome(person.post("/registrations/confirm", { token }))).toBe("404 not_found");
    expect(await outcome(person.post("/registrations/confirm", { token: newer }))).toBe("200");
  });
});

describe("the queue", () => {
  test("approving an unconfirmed address takes an explicit override, which is audited", async () => {
    const { id } = await request("hasty");
    expect(await outcome(approve(id))).toBe("409 address_unconfirmed");
    await ok(approve(id, { roles: ["user"], withoutConfirmation: true }));
    const { items } = await ok(portal.admin.get("/audit?action=registration.confirmation_overridden"));
    expect(items).toMatchObject([{ actor: "admin", target: "hasty" }]);
    expect(await ok(portal.admin.get("/accounts/hasty"))).toMatchObject({ emailVerified: false });
  });

  test("of two approvers at once, one wins", async () => {
    const { id } = await confirmed("raced");
    const outcomes = await Promise.all([outcome(approve(id)), outcome(approve(id))]);
    expect(outcomes.sort()).toEqual(["200", "409 registration_closed"]);
  });

  test("an unknown role is refused, and the request stays", async () => {
    const { id } = await confirmed("misspelt");
    expect(await outcome(approve(id, { roles: ["usr"] }))).toBe("400 invalid_input");
    expect(await statusOf(id)).toBe("pending");
  });

  test("a rejected person is told the reason when they try their key", async () => {
    const { person, id } = await confirmed("rejected");
    await ok(portal.admin.post(`/registrations/${id}/reject`, { reason: "Not in the team" }));
    expect((await person.signIn()).body).toMatchObject({
      code: "registration_rejected",
      detail: "Your request was rejected: Not in the team",
    });
  });

  test("a deferred request leaves the open list, and can come back", async () => {
    const { id } = await confirmed("later");
    const listed = async (status) =>
      (await ok(portal.admin.get(`/registrations?status=${status}&q=later`))).items.length;
    await ok(portal.admin.post(`/registrations/${id}/defer`, { days: 3 }));
    expect([await listed("open"), await listed("deferred")]).toEqual([0, 1]);
    await ok(portal.admin.post(`/registrations/${id}/defer`, { days: 0 }));
    expect([await listed("open"), await listed("deferred")]).toEqual([1, 0]);
  });

  test("deleting a request removes its key, but not the key of an approved one", async () => {
    const [open, approved] = [await confirmed("dropped"), await confirmed("kept")];
    await ok(approve(approved.id));
    await ok(portal.admin.post("/registrations/bulk", { action: "delete", ids: [open.id, approved.id] }));
    expect(await outcome(open.person.signIn())).toBe("401 key_unknown");
    expect(await outcome(approved.person.signIn())).toBe("200");
  });

  test("in bulk, each request succeeds or fails alone", async () => {
    const [good, early] = [await confirmed("bulk-good"), await request("bulk-early")];
    const ids = [early.id, good.id, "missing"];
    const result = await ok(
      portal.admin.post("/registrations/bulk", { action: "approve", ids, roles: ["user"] }),
    );
    expect(result.done).toEqual([good.id]);
    expect(result.failed.map(({ code }) => code)).toEqual(["address_unconfirmed", "not_found"]);
  });

  test("a stale request expires, unless it was deferred", async () => {
    const own = await ownPortal();
    const [stale, deferred] = [own.person("stale"), own.person("deferred")];
    const [{ id }, later] = [await ok(stale.register()), await ok(deferred.register())];
    await ok(own.admin.post(`/registrations/${later.id}/defer`, { days: 5 }));
    own.travel(7 * DAY);
    await ok(own.admin.signIn());
    expect((await ok(own.admin.get("/registrations?status=expired"))).items).toMatchObject([
      { id, status: "expired" },
    ]);
    expect(await outcome(stale.signIn())).toBe("403 registration_expired");
    expect(await outcome(deferred.signIn())).toBe("403 awaiting_confirmation");
    const body = { roles: ["user"], withoutConfirmation: true };
    expect(await outcome(own.admin.post(`/registrations/${id}/approve`, body))).toBe(
      "409 registration_closed",
    );
  });
});

describe("a request under an existing account's name", () => {
  test.each(["admin", "ADMIN", "ａｄｍｉｎ", "ad\u034fmin"])(
    "as %j looks like any other, and can never be approved",
    async (name) => {
      const stranger = portal.person(name);
      const start = { service: "passkeys", account: name, email: "stranger@example.org" };
      const options = await ok(stranger.post("/registrations/options", start));
      expect(options.excludeCredentials).toEqual([]);
      expect(options.user.id).not.toBe(portal.admin.key.credentials[0].userHandle);

      const { id, status } = await ok(stranger.register(start));
      expect(status).toBe("unconfirmed");
      expect(await ok(portal.admin.get(`/registrations/${id}`))).toMatchObject({ nameTaken: true });
      expect(await outcome(approve(id, { roles: ["user"], withoutConfirmation: true }))).toBe(
        "409 name_taken",
      );
      expect(await outcome(stranger.signIn())).toBe("403 awaiting_confirmation");
    },
  );

  test("of two strangers who ask for one new name, only the first gets it", async () => {
    const [first, second] = [await confirmed("popular"), await confirmed("popular")];
    await ok(approve(first.id));
    expect(await outcome(approve(second.id))).toBe("409 name_taken");
  });

  test("from its owner, for another service, needs an approver who holds all of the account's permissions", async () => {
    const approver = await portal.member("approver", ["approver"]);
    const owner = await portal.member("owner", ["auditor"], "passkeys");
    const { id } = await ok(owner.register());
    const body = { roles: ["user"], withoutConfirmation: true };
    expect(await outcome(approver.post(`/registrations/${id}/approve`, body))).toBe("403 not_grantable");
    await ok(approve(id, body));

    // One security key now holds two credentials, and each brings its own service's roles.
    await ok(owner.signIn({ service: "security-keys", account: "owner" }));
    expect((await ok(owner.get("/me"))).roles).toEqual(["user"]);
    await ok(owner.signIn({ service: "passkeys", account: "owner" }));
    expect((await ok(owner.get("/me"))).roles).toEqual(["auditor"]);
  });
});

describe("a service's rules for strangers", () => {
  const addService = (name, fields) =>
    ok(portal.admin.post("/identity-services", { name, type: "fido", ...fields }));

  test("with confirmation off, a request is pending at once", async () => {
    await addService("direct", { mail: { confirmation: { enabled: false } } });
    const { id, status } = await ok(portal.person("direct").register({ service: "direct" }));
    expect(status).toBe("pending");
    await smtp.take("admin@example.org", /^direct is waiting/);
    expect(await outcome(approve(id))).toBe("200");
  });

  test("self-registration can be off, also for a prompt that is already open, while invitations work", async () => {
    await addService("closed", {});
    const person = portal.person("outsider");
    const start = { service: "closed", account: "outsider", email: person.email };
    const options = await ok(person.post("/registrations/options", start));
    await ok(portal.admin.patch("/identity-services/closed", { selfRegistration: { enabled: false } }));
    expect(await outcome(person.register(start))).toBe("403 self_registration_off");
    const response = person.key.create(options, portal.url);
    expect(await outcome(person.post("/registrations", { response }))).toBe("403 self_registration_off");
    expect(await outcome((await portal.member("insider", ["user"], "closed")).get("/me"))).toBe("200");
  });

  test("mail domains match exactly, in any case", async () => {
    await addService("staff", { selfRegistration: { domains: ["@Example.org", "bücher.example"] } });
    const attempt = (email) => outcome(portal.person("domain").register({ service: "staff", email }));
    expect(await attempt("a@EXAMPLE.ORG")).toBe("201");
    expect(await attempt("a@xn--bcher-kva.example")).toBe("201");
    for (const email of ["a@notexample.org", "a@example.org.test", "a@sub.example.org"]) {
      expect(await attempt(email)).toBe("403 mail_domain_not_allowed");
    }
    expect(await attempt("a@example.org@other.test")).toBe("400 invalid_input");
  });

  test("one address gets at most ten requests a day", async () => {
    const attempt = (n) => outcome(portal.person(`flood${n}`).register({ email: "flooded@example.org" }));
    for (let n = 0; n < 10; n++) expect(await attempt(n)).toBe("201");
    expect(await attempt(10)).toBe("429 rate_limited");
  });
});
