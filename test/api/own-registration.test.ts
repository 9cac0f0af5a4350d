import { expect, test } from "vitest";
import { ok, outcome, tokenIn } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();

async function applicant(name) {
  const person = portal.person(name);
  const { id, receipt } = await ok(person.register());
  const resend = (email) => person.post("/registrations/resend-confirmation", { receipt, email });
  return {
    person,
    id,
    receipt,
    resend,
    state: () => ok(person.get(`/registrations/own?receipt=${receipt}`)),
  };
}

const mailedToken = async (address) => tokenIn((await portal.waitingMail(address)).text);
const confirm = (token) => portal.person("reader").post("/registrations/confirm", { token });

test("a corrected address gets the mail, and the link to the mistyped one stops working", async () => {
  const { person, id, resend, state } = await applicant("mistyped");
  const first = await mailedToken(person.email);
  await ok(resend("corrected@example.org"));
  expect((await confirm(first)).status).toBe(404);
  await ok(confirm(await mailedToken("corrected@example.org")));
  expect(await state()).toEqual({
    account: "mistyped",
    email: "corrected@example.org",
    status: "pending",
    mayCorrect: false,
  });

  expect(await outcome(resend("another@example.org"))).toMatch(/registration_closed/);
  expect((await ok(portal.admin.get(`/registrations/${id}`))).email).toBe("corrected@example.org");
});

test("a receipt works only in its own browser, and only for its own request", async () => {
  const [own, other] = [await applicant("own"), await applicant("other")];
  const forged = `${other.id}.${own.receipt.split(".")[1]}`;
  for (const receipt of [other.receipt, forged, other.id]) {
    expect(await outcome(own.person.get(`/registrations/own?receipt=${receipt}`))).toMatch(/link_invalid/);
    const body = { receipt, email: "thief@example.org" };
    expect(await outcome(own.person.post("/registrations/resend-confirmation", body))).toMatch(
      /link_invalid/,
    );
  }
});

test("a correction stays within the service's domains", async () => {
  const { resend, state } = await applicant("outsider");
  const limit = (domains) =>
    ok(portal.admin.patch("/identity-services/security-keys", { selfRegistration: { domains } }));
  await limit(["example.org"]);
  expect(await outcome(resend("outsider@example.com"))).toMatch(/mail_domain_not_allowed/);
  expect((await state()).email).toBe("outsider@example.org");
  await limit([]);
});

test("a request sends three more mails, and an address gets five such mails a day", async () => {
  const statuses = [];
  for (const name of ["eager", "eager-too"]) {
    const { resend } = await applicant(name);
    for (let n = 0; n < 4; n++)
      statuses.push((await resend(name === "eager" ? "one@example.org" : "ONE@example.org")).status);
  }
  expect(statuses).toEqual([204, 204, 204, 429, 204, 204, 429, 429]);
});

test("a request for an existing account cannot be given another address", async () => {
  const { link } = await ok(
    portal.admin.post("/invitations", {
      account: "member",
      email: "member@example.org",
      service: "passkeys",
      roles: ["user"],
    }),
  );
  const member = portal.person("member");
  await ok(member.accept(link, { service: "passkeys" }));
  const { receipt, status } = await ok(member.register());
  expect(status).toBe("unconfirmed");
  const body = { receipt, email: "elsewhere@example.org" };
  expect((await member.post("/registrations/resend-confirmation", body)).body.detail).toMatch(
    /your account's address/,
  );
});
