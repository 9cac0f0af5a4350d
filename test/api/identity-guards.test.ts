import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { hostActor } from "@/lib/core/context";
import { createInvitation } from "@/lib/identity/invitations/create-invitation";
import { recover } from "@/lib/identity/recovery/recover";
import { ok, outcome, tokenIn } from "../support/person";
import { emptyPortal, ownPortal, sharedPortal } from "../support/portal";
import { application } from "../support/relying-party";

const portal = sharedPortal();
const service = "security-keys";
const upload = (text) => Buffer.from(text).toString("base64");
const approve = (id, roles = []) =>
  portal.admin.post(`/registrations/${id}/approve`, { roles, withoutConfirmation: true });
const asOwner = (person) =>
  Object.assign(person.portal.person(person.name), { cookies: new Map(person.cookies) });

test("each section of a file, and an import's invitations, need their own permission named", async () => {
  const script = await portal.admin.script(["*", "configuration:apply", "identity:accounts:manage"]);
  const sections = {
    applications: [{ name: "app", type: "oidc", public: true, redirectUris: ["https://app.example.org/"] }],
    mailConnections: [
      { name: "relay", host: "127.0.0.1", port: 1, tls: "none", senderAddress: "a@example.org" },
    ],
    services: [{ name: "more", type: "fido" }],
    roles: [{ name: "more" }],
  };
  for (const [key, value] of Object.entries(sections))
    expect(
      await outcome(script.post("/configuration", { file: upload(JSON.stringify({ [key]: value })) })),
      key,
    ).toBe("403 permission_denied");
  const accounts = { service, file: upload("name\nimported\n") };
  expect(await outcome(script.post("/imports", { ...accounts, invitations: "links" }))).toBe(
    "403 permission_denied",
  );
  const narrower = await portal.admin.script(["*", "configuration:apply"]);
  expect(await outcome(narrower.post("/imports", { ...accounts, invitations: "none" }))).toBe(
    "403 permission_denied",
  );
  await ok(script.post("/imports", { ...accounts, invitations: "none" }));
});

test("deleting a role or a service, copying a truststore and setting a certificate need what they touch", async () => {
  await ok(portal.admin.post("/roles", { name: "idle", grants: ["pki"] }));
  await ok(portal.admin.post("/identity-services", { name: "cards", type: "certificate" }));
  await ok(portal.admin.put("/accounts/admin/memberships/cards", { roles: [] }));
  const keeper = await portal.memberWith("keeper", [
    "identity:roles",
    "identity:services",
    "identity:accounts:manage",
  ]);
  expect(await outcome(keeper.delete("/roles/idle"))).toBe("403 not_grantable");
  expect(await outcome(keeper.delete("/identity-services/cards"))).toBe("403 not_grantable");
  expect(
    await outcome(
      keeper.post("/identity-services", { name: "d", type: "ldap", ldap: { truststore: "any" } }),
    ),
  ).toBe("403 permission_denied");
  const assign = (person, name, body) =>
    outcome(person.put(`/accounts/keeper/memberships/${name}/certificate`, body));
  expect(await assign(keeper, "cards", { subject: "CN=keeper" })).toBe("403 permission_denied");
  expect([
    await assign(portal.admin, service, { subject: "CN=keeper" }),
    await assign(portal.admin, "cards", { subject: "" }),
  ]).toEqual(Array(2).fill("400 invalid_input"));
});

test("a token stops with its owner's last role", async () => {
  const script = await (await portal.member("emptied", ["auditor"])).script(["audit:view"]);
  await ok(portal.admin.put(`/accounts/emptied/memberships/${service}`, { roles: [] }));
  expect(await outcome(script.get("/me"))).toBe("401 not_signed_in");
});

test.each(["disabled", "blocked"])(
  "a session and an application's token stop once the account is %s, even if its row stays",
  async (flag) => {
    const wiki = await application(portal, `wiki-${flag}`);
    const person = await portal.member(`flagged-${flag}`, ["user"]);
    const tokens = await wiki.signIn(person);
    await portal.ctx.db.write((tx) =>
      tx.account.update({ where: { nameKey: person.name }, data: { [flag]: true } }),
    );
    expect([await outcome(person.get("/me")), await wiki.isActive(tokens)]).toEqual([
      "401 not_signed_in",
      false,
    ]);
  },
);

test("a disabled application admits nobody", async () => {
  const { clientId } = await application(portal, "closed", { disabled: false });
  const person = await portal.member("visitor", ["user"]);
  const refusal = async () => (await ok(person.get(`/me/applications/${clientId}`))).refusal;
  expect(await refusal()).toBeNull();
  await ok(portal.admin.patch("/applications/closed", { disabled: true }));
  expect(await refusal()).toBe("disabled");
});

test("a second factor's roles count neither in the portal nor at an application", async () => {
  const own = await ownPortal();
  const { admin } = own;
  await ok(admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
  const person = await own.member("twice", ["user"]);
  const second = own.person("twice");
  await ok(second.accept(await own.invite("twice", "second", ["auditor"]), { service: "second" }));
  await ok(admin.patch(`/identity-services/${service}`, { secondFactorService: "second" }));
  const { clientId } = await application(own, "books", { roles: ["auditor"] });
  await ok(person.signIn({ service }));
  await ok(Object.assign(person, { key: second.key }).signIn({ service: "second" }));
  expect([
    (await ok(person.get("/me"))).roles,
    (await ok(person.get(`/me/applications/${clientId}`))).refusal,
  ]).toEqual([["user"], "role"]);
  expect(await outcome(admin.patch("/identity-services/second", { secondFactor: false }))).toBe("409 in_use");
  await ok(
    admin.post("/identity-services", { name: "off", type: "fido", secondFactor: true, disabled: true }),
  );
  expect(await outcome(admin.patch("/identity-services/passkeys", { secondFactorService: "off" }))).toBe(
    "400 invalid_input",
  );
});

describe("an invitation is void", () => {
  const offer = (link) => outcome(portal.person("someone").get(`/invitations/offer?token=${tokenIn(link)}`));

  test("while its account is disabled, and no new one is made", async () => {
    await portal.member("paused", ["user"]);
    const link = await portal.invite("paused", service);
    await ok(portal.admin.patch("/accounts/paused", { disabled: true }));
    expect([
      await offer(link),
      await outcome(portal.admin.post("/invitations", { account: "paused", roles: [] })),
    ]).toEqual(["403 invitation_invalid", "400 invalid_input"]);
  });

  test("once one of its roles is deleted, since that one may have excluded something", async () => {
    await ok(portal.admin.post("/roles", { name: "no-export", exclusions: ["pki:keystores:export"] }));
    const link = await portal.invite("limited", service, ["pki-operator", "no-export"]);
    await ok(portal.admin.delete("/roles/no-export"));
    expect(await offer(link)).toBe("403 invitation_invalid");
  });

  test("while its service is off", async () => {
    await ok(portal.admin.post("/identity-services", { name: "closing", type: "fido" }));
    const link = await portal.invite("late", "closing", ["user"]);
    await ok(portal.admin.patch("/identity-services/closing", { disabled: true }));
    expect(await offer(link)).toBe("403 invitation_invalid");
    expect(await outcome(portal.person("late").register({ service: "closing" }))).toBe(
      "403 service_not_offered",
    );
  });

  test("for set-up, once there is an administrator by another way", async () => {
    const empty = await emptyPortal();
    const { link } = await createInvitation(
      { ...empty.ctx, actor: hostActor },
      { account: "first", roles: ["admin"] },
    );
    await ok(empty.person("first").accept(link));
    expect(await outcome(empty.person("second").accept(empty.bootstrap.link))).toBe("403 invitation_invalid");
  });
});

test("a password cannot be set in a service that takes keys", async () => {
  const link = await portal.invite("typist", service, ["user"]);
  for (const more of [{}, { service }])
    expect(await outcome(portal.person("typist").setPassword(link, "seven quiet lanterns drift", more))).toBe(
      "400 invalid_input",
    );
});

test("a decided request stays decided", async () => {
  const person = portal.person("decided");
  const { id } = await ok(person.register());
  const token = tokenIn((await portal.waitingMail(person.email)).text);
  await ok(approve(id, ["user"]));
  const again = [
    ...["reject", "defer"].map((action) => portal.admin.post(`/registrations/${id}/${action}`, {})),
    portal.admin.post(`/registrations/${id}/preview`, { roles: [] }),
    person.post("/registrations/disown", { token }),
  ];
  expect(await Promise.all(again.map(outcome))).toEqual(Array(4).fill("409 registration_closed"));
  const expired = await ok(portal.person("expired").register());
  await portal.ctx.db.write((tx) =>
    tx.registration.update({ where: { id: expired.id }, data: { expiresAt: new Date(0) } }),
  );
  expect(await outcome(portal.admin.post(`/registrations/${expired.id}/resend`))).toBe(
    "409 registration_closed",
  );
});

test("a preview tells nothing of an account that the request did not come from", async () => {
  const { id } = await ok(portal.person("admin").register());
  expect(await outcome(portal.admin.post(`/registrations/${id}/preview`, { roles: [] }))).toBe(
    "409 name_taken",
  );
});

test("a membership takes 20 keys, by any way", async () => {
  const owner = await portal.member("hoarder", ["user"]);
  const { id } = await ok(asOwner(await portal.member("hoarder", ["user"], "passkeys")).register());
  for (let count = 1; count < 20; count++) await ok(asOwner(owner).register());
  expect([await outcome(asOwner(owner).register()), await outcome(approve(id))]).toEqual(
    Array(2).fill("409 in_use"),
  );
});

test("the queue takes 1,000 requests, also from ceremonies that began earlier", async () => {
  const own = await ownPortal();
  const person = own.person("late");
  const options = await ok(
    person.post("/registrations/options", { service, account: "late", email: person.email }),
  );
  const { id: serviceId } = await own.ctx.db.read.identityService.findFirst();
  const fields = {
    serviceId,
    accountName: "x",
    nameKey: "x",
    emailVerified: false,
    status: "pending",
    createdAt: new Date(),
    expiresAt: new Date(Date.now() + DAY),
    search: "",
  };
  await own.ctx.db.write((tx) =>
    tx.registration.createMany({ data: Array.from({ length: 1000 }, (_, n) => ({ id: `${n}`, ...fields })) }),
  );
  expect(
    await outcome(person.post("/registrations", { response: person.key.create(options, own.url) })),
  ).toBe("429 rate_limited");
});

test("the last administrator is not lost to an exclusion, whether it is edited in or invited", async () => {
  const own = await ownPortal();
  const { admin } = own;
  await ok(admin.post("/roles", { name: "extra" }));
  await ok(admin.post("/roles", { name: "less", exclusions: ["audit"] }));
  await ok(admin.put("/accounts/admin/memberships/passkeys", { roles: ["admin", "extra"] }));
  expect(await outcome(admin.patch("/roles/extra", { exclusions: ["audit"] }))).toBe(
    "409 last_administrator",
  );
  const link = await own.invite("admin", "passkeys", ["less"]);
  expect(await outcome(own.person("admin").accept(link, { service: "passkeys" }))).toBe(
    "409 last_administrator",
  );
});

test("only an administrator ends a recovery", async () => {
  const own = await ownPortal();
  const keeper = await own.memberWith("keeper", ["identity:services"]);
  const { id } = await recover({ ...own.ctx, actor: hostActor }, undefined);
  await ok(own.admin.delete(`/invitations/${id}`));
  expect(await outcome(keeper.delete("/identity-services/recovery"))).toBe("403 not_grantable");
});

test("a change of password does not undo a reset that came in between", async () => {
  const own = await ownPortal();
  await ok(own.admin.post("/identity-services", { name: "passwords", type: "password" }));
  const person = await own.member("owner", ["user"]);
  const currentPassword = "seven quiet lanterns drift";
  await ok(
    own.person("owner").setPassword(await own.invite("owner", "passwords", ["user"]), currentPassword),
  );
  const change = () => person.put("/me/password", { currentPassword, password: "nine copper kettles hum" });
  expect(await outcome(own.overtaking(change, (tx) => tx.proof.deleteMany()))).toBe("409 edit_conflict");
});

test("a challenge that is too short to be ours is refused like any other", async () => {
  const response = portal.admin.key.get(
    { rpId: "localhost", challenge: "AAAA", allowCredentials: [] },
    portal.url,
  );
  expect(await outcome(portal.admin.elsewhere().post("/login", { response }))).toBe("400 challenge_invalid");
});

test("only an administrator says where mail goes", async () => {
  const postmaster = await portal.memberWith("postmaster", ["mail"]);
  const fields = { name: "own", host: "127.0.0.1", port: 1, tls: "none", senderAddress: "a@example.org" };
  expect(await outcome(postmaster.post("/mail-connections", fields))).toBe("403 not_grantable");
});

test("the last administrator cannot remove their own key or its service, though they could still sign in as a user", async () => {
  const own = await ownPortal();
  await own.member("admin", ["user"]);
  const [key] = (await ok(own.admin.get("/me/profile"))).memberships[0].keys;
  for (const path of [`/me/keys/${key.id}`, "/identity-services/passkeys"])
    expect(await outcome(own.admin.delete(path))).toBe("409 last_administrator");
});

test("authenticator data that is too short is refused as malformed", async () => {
  const visitor = portal.admin.elsewhere();
  const response = visitor.key.get(await ok(visitor.post("/login/options", {})), portal.url);
  response.response.authenticatorData = Buffer.from(response.response.authenticatorData, "base64url")
    .subarray(0, 33)
    .toString("base64url");
  expect(await outcome(visitor.post("/login", { response }))).toBe("400 ceremony_malformed");
});

test("a PIN cannot be demanded until the last administrator's key has checked one", async () => {
  const own = await ownPortal();
  const demand = (person, userVerification) =>
    outcome(person.patch("/identity-services/passkeys", { fido: { userVerification } }));
  await demand(own.admin, "preferred");
  const deputy = await own.member("deputy", ["admin"], "passkeys", { verified: false });
  await ok(deputy.delete("/accounts/admin"));
  expect(await demand(deputy, "required")).toBe("409 last_administrator");
  for (const verified of [true, false]) await ok(deputy.signIn({}, { verified }));
  expect(await demand(deputy, "required")).toBe("200");
});
