import { describe, expect, test } from "vitest";
import { passkey } from "../support/authenticator";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();
const add = (fields) => portal.admin.post("/identity-services", { type: "fido", ...fields });
const at = (name) => `/identity-services/${encodeURIComponent(name)}`;
const names = async (own) => (await ok(own.admin.get("/identity-services"))).items.map(({ name }) => name);

test("a service needs only a name and a type", async () => {
  expect(await ok(add({ name: "plain" }))).toMatchObject({
    required: false,
    disabled: false,
    secondFactor: false,
    secondFactorService: null,
    fido: { requireAccount: false, transports: [] },
    selfRegistration: { enabled: true },
    mail: {
      connection: "eMailDefault",
      confirmation: { enabled: true },
      adminNotice: { enabled: true },
      approved: { enabled: true },
    },
  });
});

test("a change at any depth leaves the rest alone, and what was read can be written back", async () => {
  const before = await ok(
    add({ name: "deep", fido: { timeout: 30 }, mail: { approved: { subject: "Welcome" } } }),
  );
  const after = await ok(
    portal.admin.patch(at("deep"), { mail: { approved: { cc: "a@example.org; b@example.org" } } }),
  );
  before.mail.approved.cc = "a@example.org; b@example.org";
  expect(after).toEqual(before);
  expect(await ok(portal.admin.patch(at("deep"), after))).toEqual(after);
});

test.each(["鍵", "Ops / EU (50%) #1?", "Schlüssel + <b>co</b>", "a%2Fb"])(
  "a service can be named %j",
  async (name) => {
    await ok(add({ name }));
    expect((await ok(portal.admin.get(at(name.toUpperCase().normalize("NFD"))))).name).toBe(name);
    expect(await outcome(add({ name: name.toUpperCase() }))).toBe("409 name_taken");
    expect(await outcome(portal.admin.delete(at(name)))).toBe("204");
  },
);

test.each([
  [{ name: ".." }, "name"],
  [{ name: "two\nlines" }, "name"],
  [{ fido: { userVerification: "preferred" } }, "fido.userVerification"],
  [{ fido: { transports: ["usb"] } }, "fido.transports"],
  [{ fido: { timeout: 0 } }, "fido.timeout"],
  [{ fido: { requireAcount: true } }, "fido"],
  [{ secondFactorService: "passkeys" }, "secondFactorService"],
  [{ secondFactor: true, required: true }, "required"],
  [{ mail: { adminNotice: { to: "ops@example.org, nonsense" } } }, "mail.adminNotice.to"],
  [{ mail: { approved: { subject: "Hi\r\nBcc: x@example.org" } } }, "mail.approved.subject"],
  [{ mail: { confirmation: { body: "$<ACOUNT_NAME>" } } }, "mail.confirmation.body"],
])("%j is refused at the field %s", async (fields, path) => {
  const { status, body } = await add({ name: "faulty", ...fields });
  expect([status, body.fields[0].path]).toEqual([400, path]);
});

test("services can be reordered, and a deleted built-in one stays away after a restart", async () => {
  const own = await ownPortal();
  expect(await names(own)).toEqual(["passkeys", "security-keys"]);
  expect(await outcome(own.admin.put("/identity-service-order", { names: ["passkeys", "passkeys"] }))).toBe(
    "400 invalid_input",
  );
  await ok(own.admin.put("/identity-service-order", { names: ["security-keys", "passkeys"] }));
  expect(await names(own)).toEqual(["security-keys", "passkeys"]);
  await ok(own.admin.delete(at("security-keys")));
  expect(await names(await own.start())).toEqual(["passkeys"]);
});

test("disabling a service ends its sessions and logins until it is back; deleting it removes its keys", async () => {
  await ok(add({ name: "seasonal" }));
  const person = await portal.member("temp", ["user"], "seasonal");
  await ok(portal.admin.patch(at("seasonal"), { disabled: true }));
  expect(await outcome(person.get("/me"))).toBe("401 not_signed_in");
  expect(await outcome(person.signIn())).toBe("403 service_not_offered");
  expect(await outcome(portal.person("new").register({ service: "seasonal" }))).toBe(
    "403 service_not_offered",
  );
  await ok(portal.admin.patch(at("seasonal"), { disabled: false }));
  expect(await outcome(person.signIn())).toBe("200");
  await ok(portal.admin.delete(at("seasonal")));
  expect([await outcome(person.get("/me")), await outcome(person.signIn())]).toEqual([
    "401 not_signed_in",
    "401 key_unknown",
  ]);
  expect(await ok(portal.admin.get("/accounts/temp"))).toMatchObject({ memberships: [] });
});

test("turning the administrator's synced passkey into a misfit is refused", async () => {
  const own = await ownPortal();
  await ok(own.admin.signIn({}, passkey));
  expect(await outcome(own.admin.patch(at("passkeys"), { fido: { protocol: "fido2" } }))).toBe(
    "409 last_administrator",
  );
});

describe("with a second factor", () => {
  async function twoFactorMember(name) {
    const first = await portal.member(name, ["user"], "first");
    const { link } = await ok(
      portal.admin.post("/invitations", { account: name, roles: ["admin"], service: "second" }),
    );
    await ok(first.elsewhere().accept(link, { service: "second" }));
    return first.elsewhere();
  }

  test("the first step opens nothing, and the second adds no roles", async () => {
    await ok(add({ name: "second", secondFactor: true }));
    await ok(add({ name: "first", secondFactorService: "second" }));
    const person = await twoFactorMember("careful");
    expect(await outcome(person.signIn({ service: "second" }))).toBe("403 service_not_offered");
    expect(await ok(person.signIn({ service: "first", account: "careful" }))).toEqual({
      status: "continue",
      services: ["second"],
    });
    expect(await outcome(person.get("/me"))).toBe("401 not_signed_in");
    expect(await ok(person.signIn({ service: "second" }))).toEqual({ status: "signed-in" });
    expect((await ok(person.get("/me"))).roles).toEqual(["user"]);
  });

  test("another account's key is no second step", async () => {
    const [person, other] = [await twoFactorMember("one"), await twoFactorMember("two")];
    await ok(person.signIn({ service: "first", account: "one" }));
    person.key = other.key;
    expect(await outcome(person.signIn({ service: "second", account: "two" }))).toBe("401 sign_in_failed");
  });

  test("the named service cannot be disabled or deleted", async () => {
    expect(await outcome(portal.admin.patch(at("second"), { disabled: true }))).toBe("409 in_use");
    expect(await outcome(portal.admin.delete(at("second")))).toBe("409 in_use");
  });
});

test("a stored service of an unknown type signs nobody in", async () => {
  const portal = await ownPortal();
  const password = "four walnuts rolled uphill";
  await ok(portal.admin.post("/identity-services", { name: "passwords", type: "password" }));
  const typist = portal.person("typist");
  await ok(typist.setPassword(await portal.invite("typist", "passwords", ["user"]), password));
  const holder = await portal.member("holder", ["user"]);
  const setType = (name, type) =>
    portal.ctx.db.write((tx) => tx.identityService.updateMany({ where: { name }, data: { type } }));

  for (const [name, type, person, signIn] of [
    ["passwords", "password", typist, (browser) => browser.signInWith(password)],
    ["security-keys", "fido", holder, (browser) => browser.signIn()],
  ]) {
    const browser = person.elsewhere();
    await setType(name, "smoke-signal");
    expect(await outcome(signIn(browser))).toBe("500 internal");
    expect(await outcome(browser.get("/me"))).toBe("401 not_signed_in");
    await setType(name, type);
    expect(await ok(signIn(browser))).toEqual({ status: "signed-in" });
  }
});
