import { beforeAll, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const password = "copper meadow 19 folding stair";
const offered = async () =>
  Object.fromEntries(
    (await ok(portal.admin.get("/portal"))).services.map(({ name, label }) => [name, label]),
  );

beforeAll(() => ok(portal.admin.post("/two-factor-services", { name: "staff" })));

test("password and security key are added together, or not at all", async () => {
  expect(await ok(portal.admin.get("/identity-services/staff"))).toMatchObject({
    type: "password",
    secondFactorService: "staff-key",
  });
  expect(await ok(portal.admin.get("/identity-services/staff-key"))).toMatchObject({
    secondFactor: true,
    fido: { protocol: "fido2" },
  });
  expect(await outcome(portal.admin.post("/two-factor-services", { name: "passkeys" }))).toMatch(
    /name_taken/,
  );
  expect((await portal.admin.get("/identity-services/passkeys-key")).status).toBe(404);
});

test("people see a service's label, or its kind, or for a second of that kind its name", async () => {
  await ok(portal.admin.post("/identity-services", { name: "more-keys", type: "fido" }));
  expect(await offered()).toEqual({
    passkeys: "Passkey",
    "security-keys": "Security key",
    "staff-key": "Security key",
    staff: "Password",
    "more-keys": "more-keys",
  });
  await ok(portal.admin.patch("/identity-services/more-keys", { label: "Contractors" }));
  expect((await offered())["more-keys"]).toBe("Contractors");
  expect((await ok(portal.admin.get("/search?q=contractors"))).items).toMatchObject([
    { kind: "service", title: "more-keys" },
  ]);
});

test("one invitation enrols both steps, each once, and signs in", async () => {
  const draft = { account: "both", service: "staff", roles: ["auditor"] };
  expect(await ok(portal.admin.post("/invitations/preview", draft))).toEqual({ obstacle: null });
  const { link } = await ok(portal.admin.post("/invitations", draft));
  const person = portal.person("both");
  expect(await ok(person.setPassword(link, password))).toMatchObject({
    nextEnrolment: "staff-key",
    login: { status: "continue" },
  });
  expect((await person.get("/me")).status).toBe(401);
  expect((await ok(person.get("/login"))).progress).toMatchObject({ standing: "missing", invited: true });

  expect((await portal.person("both").setPassword(link, `${password} anew`)).status).toBeGreaterThanOrEqual(
    400,
  );
  expect(await outcome(portal.person("both").accept(link, { service: "security-keys" }))).toMatch(
    /invitation_invalid/,
  );
  const last = await ok(person.accept(link, { service: "staff-key" }));
  expect([last.nextEnrolment, last.login]).toEqual([undefined, { status: "signed-in" }]);
  expect((await ok(person.get("/me"))).roles).toEqual(["auditor"]);
  expect(await outcome(portal.person("both").accept(link, { service: "staff-key" }))).toMatch(
    /invitation_invalid/,
  );
});

test("a link for a new password does not also add a second security key", async () => {
  const link = await portal.invite("both", "staff");
  const person = portal.person("both");
  expect((await ok(person.setPassword(link, `${password} anew`))).nextEnrolment).toBeUndefined();
  expect(await outcome(person.accept(link, { service: "staff-key" }))).toMatch(/invitation_invalid/);
});

test("a link for a second factor alone sets no password", async () => {
  const link = await portal.invite("half", "staff-key");
  const person = portal.person("half");
  expect((await ok(person.accept(link, { service: "staff-key" }))).nextEnrolment).toBeUndefined();
  expect(await outcome(person.setPassword(link, password))).toMatch(/invitation_invalid/);
});

test("the second step is void once the account has more than the sender could give", async () => {
  const sender = await portal.memberWith("sender", ["identity:accounts:invite"]);
  const { link } = await ok(
    sender.post("/invitations", { account: "promoted", service: "staff", roles: ["user"] }),
  );
  const person = portal.person("promoted");
  await ok(person.setPassword(link, password));
  await ok(portal.admin.put("/accounts/promoted/memberships/staff", { roles: ["admin"] }));
  expect(await outcome(person.accept(link, { service: "staff-key" }))).toMatch(/invitation_invalid/);
});

test("a half-used link cannot replace a step that the account has got since, nor after that is removed", async () => {
  const half = await portal.invite("late", "staff", ["user"]);
  await ok(portal.person("late").setPassword(half, password));
  await ok(portal.person("late").accept(await portal.invite("late", "staff-key"), { service: "staff-key" }));
  const again = () => outcome(portal.person("late").accept(half, { service: "staff-key" }));
  expect(await again()).toMatch(/invitation_invalid/);

  const [{ id }] = (await ok(portal.admin.get("/accounts/late"))).memberships.flatMap(({ keys }) => keys);
  await ok(portal.admin.post(`/accounts/late/keys/${id}/replace`, {}));
  expect(await again()).toMatch(/invitation_invalid/);
});

test("an invitation for a new person is refused a name that an account has, or another invited person", async () => {
  const invite = (account, email) =>
    outcome(portal.admin.post("/invitations", { account, email, roles: ["user"], onlyNew: true }));
  expect(await invite("ADMIN", "other@example.org")).toMatch(/name_taken/);
  expect(await invite("twin", "first@example.org")).toMatch(/^201/);
  expect(await invite("Twin", "second@example.org")).toMatch(/in_use/);
  expect(await invite("twin", "FIRST@example.org")).toMatch(/^201/);
});

test("a second link that sets the password anew takes over from a half-used one", async () => {
  const first = await portal.invite("again", "staff", ["user"]);
  await ok(portal.person("again").setPassword(first, password));
  const [second, person] = [await portal.invite("again", "staff"), portal.person("again")];
  await ok(person.setPassword(second, `${password} anew`));
  expect(await outcome(portal.person("again").accept(first, { service: "staff-key" }))).toMatch(
    /invitation_invalid/,
  );
  expect((await ok(person.accept(second, { service: "staff-key" }))).login).toEqual({ status: "signed-in" });
});

test("a stranger can ask for no second factor where people join by invitation only", async () => {
  await ok(portal.admin.put("/self-registration", { enabled: false, domains: [] }));
  await ok(
    portal.admin.post("/two-factor-services", {
      name: "closed",
      selfRegistration: { enabled: false, domains: [] },
    }),
  );
  for (const service of ["staff-key", "closed-key"])
    expect(await outcome(portal.person("stranger").register({ service }))).toMatch(/self_registration_off/);
  expect(await outcome(portal.admin.put("/self-registration", { enabled: true, domains: [] }))).toMatch(
    /edit_conflict/,
  );
});
