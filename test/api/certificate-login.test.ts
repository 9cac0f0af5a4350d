import { X509Certificate } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { DAY, MINUTE } from "@/lib/core/clock";
import { ok, outcome, tokenIn } from "../support/person";
import { authority, hierarchy, opensslCa, requestFrom } from "../support/pki/authorities";
import { storeWith } from "../support/pki/portal-stores";
import { workbench } from "../support/pki/workbench";
import { ownPortal } from "../support/portal";
import { application } from "../support/relying-party";
import { selfSigned } from "../support/self-signed";

const bench = workbench();
afterAll(bench.remove);

// The test plays the proxy. The browser tests sign in over a real handshake.
const behindProxy = {
  KEYSTEAD_CLIENT_CERTS: "optional",
  KEYSTEAD_CLIENT_CERT_HEADER: "client-cert",
  KEYSTEAD_TRUSTED_PROXIES: "127.0.0.1",
};

const show = (person, { certificate }, path = "/login/certificate", body = {}, headers = {}) =>
  person.request("POST", path, body, { "client-cert": encodeURIComponent(certificate), ...headers });

const forClient = (ca, subject, more = {}) => ca.issue({ profile: "client", subject, ...more });

async function setting(service = {}) {
  const portal = await ownPortal(behindProxy);
  const { root, issuing } = await hierarchy(portal);
  const trust = (fields) =>
    ok(portal.admin.post("/identity-services", { name: "cards", type: "certificate", ...fields }));
  if (service) await trust({ certificate: { issuers: [root.certificate] }, ...service });
  async function assign(name, roles, body) {
    await ok(portal.admin.put(`/accounts/${name}/memberships/cards`, { roles }));
    return portal.admin.put(`/accounts/${name}/memberships/cards/certificate`, body);
  }
  const whoIs = async (issued) => {
    const person = portal.person("visitor");
    const { status, body } = await show(person, issued);
    return status === 200 ? (await ok(person.get("/me"))).account : body.detail;
  };
  return { portal, root, issuing, trust, assign, whoIs };
}

test("an invitation links a certificate's name, which its successors share, until one is revoked", async () => {
  const { portal, issuing, whoIs } = await setting();
  const [ada, first] = [portal.person("ada"), await forClient(issuing, "CN=Ada,O=Example")];
  expect(await whoIs(first)).toMatch(/belongs to no account/);
  const { link } = await ok(
    portal.admin.post("/invitations", { account: "ada", roles: ["auditor"], service: "cards" }),
  );
  await ok(show(ada, first, "/registrations/certificate", { invitation: tokenIn(link) }));
  expect(await ok(ada.get("/me"))).toMatchObject({ account: "ada", roles: ["auditor"] });

  expect(await whoIs(await forClient(issuing, "cn=ADA, o=example"))).toBe("ada");
  expect(await whoIs(await forClient(issuing, "O=Example,CN=Ada"))).toMatch(/belongs to no account/);
  expect(await whoIs(await forClient(await authority(portal), "CN=Ada,O=Example"))).toMatch(/not trusted/);
  expect(
    await whoIs(await issuing.issue({ subject: "CN=Ada,O=Example", alternativeNames: ["a.test"] })),
  ).toMatch(/TLS client/);
  expect(await outcome(ada.elsewhere().post("/login/certificate"))).toBe("403 client_certificate_required");
  expect(await outcome(show(ada.elsewhere(), first, undefined, {}, { origin: undefined }))).toBe(
    "403 origin_mismatch",
  );

  await ok(issuing.revoke(first));
  expect(await outcome(ada.get("/me"))).toBe("401 not_signed_in");
  expect(await whoIs(first)).toMatch(/is revoked/);
});

test("a pinned certificate counts from any issuer, and no other of its name does", async () => {
  const { portal, assign, whoIs } = await setting({ certificate: { trust: "pinned" } });
  const [pinned, twin] = [{ certificate: selfSigned().cert }, { certificate: selfSigned().cert }];
  await portal.member("bob", ["user"]);
  expect(await outcome(assign("bob", ["user"], { subject: "CN=localhost" }))).toBe("400 invalid_input");
  await ok(
    assign("bob", ["user"], { certificate: new X509Certificate(pinned.certificate).raw.toString("base64") }),
  );
  expect([await whoIs(pinned), await whoIs(twin)]).toEqual([
    "bob",
    expect.stringMatching(/belongs to no account/),
  ]);
  expect(await outcome(assign("admin", ["admin"], pinned))).toBe("409 key_already_registered");
  portal.travel(31 * DAY);
  expect(await whoIs(pinned)).toMatch(/expired/);
});

test("as a second factor, from an outside CA, it must be the same account's", async () => {
  const outside = opensslCa(bench, "outside");
  const { portal, assign } = await setting({
    secondFactor: true,
    certificate: { issuers: [outside.certificate] },
  });
  const [eve, cardOf] = [
    await portal.member("eve", ["user"]),
    (name) => ({
      certificate: outside.sign(requestFrom(bench, `/CN=${name}`), ["extendedKeyUsage=clientAuth"]),
    }),
  ];
  await ok(assign("eve", [], { subject: "/CN=eve" }));
  await ok(assign("admin", [], { subject: "CN=admin" }));
  await ok(portal.admin.patch("/identity-services/security-keys", { secondFactorService: "cards" }));
  const again = eve.elsewhere();
  expect(await outcome(show(again, cardOf("eve")))).toBe("403 service_not_offered");
  expect(await ok(again.signIn())).toEqual({ status: "continue", services: ["cards"] });
  expect(await outcome(show(again, cardOf("admin")))).toBe("403 service_not_offered");
  expect(await ok(show(again, cardOf("eve")))).toEqual({ status: "signed-in" });
  await ok(portal.admin.patch("/identity-services/cards", { certificate: { issuers: [] } }));
  expect(await outcome(again.get("/me"))).toBe("401 not_signed_in");
});

test("issuing from an authority that login trusts takes what an invitation takes", async () => {
  const { portal, root, issuing, assign, whoIs } = await setting();
  await portal.member("bob", ["user"]);
  await ok(assign("bob", ["user"], { subject: "CN=bob" }));
  await ok(assign("admin", ["admin"], { subject: "CN=admin" }));
  const operator = await portal.member("operator", ["pki-operator"]);
  const desk = await portal.memberWith("desk", ["pki", "identity:accounts:invite"]);
  const issue = (who, name, profile = "client") =>
    who.post(`${issuing.path}/certificates`, { csr: requestFrom(bench, `/CN=${name}`), profile });
  const held = await forClient(issuing, "CN=admin");
  await ok(issuing.revoke(held, "certificateHold"));

  expect(await outcome(issue(operator, "web.test", "server"))).toBe("201");
  expect(await whoIs(await ok(issue(desk, "bob")))).toBe("bob");
  const refused = {
    "any client": issue(operator, "nobody"),
    "a server that is also a client": issue(operator, "web.test", "server-client"),
    "an administrator's name": issue(desk, "ADMIN"),
    "their held certificate": desk.post(`${issuing.path}/certificates/${held.serial}/release`),
    "their certificate with a new key": desk.post(`${issuing.path}/certificates/${held.serial}/rekey`, {
      format: "pem",
    }),
    "a subordinate": desk.post("/authorities", { name: "mine", subject: "CN=mine", parent: issuing.name }),
    "an outside CA": desk.post(`${root.path}/subordinates`, { csr: requestFrom(bench, "/CN=mine") }),
    "the key": desk.post(`${issuing.path}/export`, { password: "long enough" }),
    "another chain": desk.post(`${issuing.path}/reply`, { file: issuing.certificate }),
    "its records": desk.delete(issuing.path),
  };
  for (const [what, request] of Object.entries(refused))
    expect(await outcome(request), what).toBe("403 not_grantable");
  expect((await portal.admin.delete(root.path)).body.detail).toMatch(/"cards" trusts/);
  portal.travel(6 * MINUTE);
  expect(await outcome(issue(desk, "bob"))).toBe("403 fresh_sign_in_required");
});

test("what an operator issued before the authority was trusted, or could export, signs nobody in", async () => {
  const { portal, issuing, trust, assign, whoIs } = await setting(null);
  const operator = await portal.member("operator", ["pki-operator"]);
  const planted = await ok(
    operator.post(`${issuing.path}/certificates`, {
      csr: requestFrom(bench, "/CN=admin"),
      profile: "client",
    }),
  );
  const honest = await forClient(issuing, "CN=admin");
  await trust({ certificate: { issuers: [issuing.certificate] } });
  await ok(assign("admin", ["admin"], { subject: "CN=admin" }));
  expect([await whoIs(honest), await whoIs(planted)]).toEqual([
    "admin",
    expect.stringMatching(/without the right to invite/),
  ]);

  const store = await storeWith(portal.admin, [], { file: honest.pem });
  const stored = await ok(portal.admin.post(`${store.path}/entries/admin/certify`, { newKey: true }));
  expect(await whoIs(honest)).toMatch(/in a keystore/);
  await ok(portal.admin.delete(store.path));
  expect(await whoIs(stored)).toMatch(/without the right to invite/);
});

test("a service trusts only CAs, and cannot be the only way in while the portal asks for no certificates", async () => {
  const portal = await ownPortal();
  const ca = await authority(portal);
  const create = (issuer) =>
    portal.admin.post("/identity-services", {
      name: "cards",
      type: "certificate",
      certificate: { issuers: [issuer] },
    });
  expect((await create((await ca.issue()).certificate)).body.fields[0].path).toBe("certificate.issuers");
  expect((await ok(create(ca.certificate))).certificate.issuers).toEqual([
    `${ca.subject}\n${ca.certificate}`,
  ]);
  await ok(portal.admin.put("/accounts/admin/memberships/cards", { roles: ["admin"] }));
  await ok(portal.admin.put("/accounts/admin/memberships/cards/certificate", { subject: "CN=admin" }));
  expect(await outcome(portal.admin.patch("/identity-services/cards", { required: true }))).toBe(
    "409 last_administrator",
  );
});

test("a certificate counts as the administrator's way in only once it has signed in, from an issuer that is still trusted", async () => {
  const { portal, root, issuing, assign, whoIs } = await setting();
  const change = (changes) => outcome(portal.admin.patch("/identity-services/cards", changes));
  const keeps = async (changes) =>
    (await ok(portal.admin.post("/login-policy/preview", { service: "cards", changes }))).keepsAdministrator;
  await ok(assign("admin", ["admin"], { subject: "CN=admni" }));
  expect([await keeps({ required: true }), await change({ required: true })]).toEqual([
    false,
    "409 last_administrator",
  ]);
  await ok(assign("admin", ["admin"], { subject: "CN=admin" }));
  expect(await whoIs(await forClient(issuing, "CN=admin"))).toBe("admin");
  const rows = await portal.auditRows();
  await ok(assign("admin", ["admin"], { subject: "CN=admin" }));
  expect(await portal.auditRows()).toBe(rows);
  expect(await change({ required: true })).toBe("200");

  const other = (await authority(portal)).certificate;
  expect(await outcome(assign("admin", ["admin"], { subject: "CN=admni" }))).toBe("409 last_administrator");
  expect(await change({ certificate: { issuers: [other] } })).toBe("409 last_administrator");
  expect(await change({ certificate: { issuers: [other, root.certificate] } })).toBe("200");

  expect(await change({ required: false })).toBe("200");
  const { serial } = await forClient(issuing, "CN=admin");
  await ok(
    portal.admin.post(`/authorities/${issuing.name}/certificates/${serial}/revoke`, {
      reason: "keyCompromise",
    }),
  );
  expect(await change({ required: true })).toBe("409 last_administrator");
});

test("a certificate opens no account with an application's role that its issuer lacked", async () => {
  const { portal, issuing, assign, whoIs } = await setting();
  await ok(portal.admin.post("/roles", { name: "ledger" }));
  await application(portal, "ledger", { roles: ["ledger"] });
  const issuer = await portal.memberWith("issuer", ["pki:authorities:issue", "identity:accounts:invite"]);
  const issue = (person, subject) =>
    person.post(`/authorities/${issuing.name}/certificates`, {
      profile: "client",
      csr: requestFrom(bench, subject),
    });
  await portal.member("clerk", ["user"]);
  await ok(assign("clerk", ["user"], { subject: "CN=clerk" }));
  const issued = await ok(issue(issuer, "/CN=clerk"));
  expect(await whoIs(issued)).toBe("clerk");
  await ok(portal.admin.put("/accounts/clerk/memberships/cards", { roles: ["ledger"] }));
  expect(await whoIs(issued)).toMatch(/without the right to invite/);
  expect(await outcome(issue(issuer, "/CN=clerk"))).toBe("403 not_grantable");

  await ok(assign("issuer", ["issuer"], { subject: "CN=issuer" }));
  const script = await issuer.script(["pki:authorities:issue", "identity:accounts:invite"]);
  expect(await outcome(issue(script, "/CN=issuer"))).toBe("403 permission_denied");
});

test("a certificate that is revoked or loses its issuer while it is being checked signs nobody in", async () => {
  const { portal, issuing, assign } = await setting();
  await ok(assign("admin", ["admin"], { subject: "CN=admin" }));
  const during = async (change) => {
    const issued = await forClient(issuing, "CN=admin");
    return outcome(
      portal.overtaking(
        () => show(portal.person("visitor"), issued),
        (tx) => change(tx, issued),
      ),
    );
  };
  const revoke = (tx, { serial }) =>
    tx.issuedCertificate.updateMany({
      where: { serial },
      data: { revokedAt: new Date(), reason: "keyCompromise" },
    });
  async function distrust(tx) {
    const { id, settings } = await tx.identityService.findUnique({ where: { nameKey: "cards" } });
    const changed = { ...JSON.parse(settings), certificate: { trust: "issuers", issuers: [] } };
    await tx.identityService.update({ where: { id }, data: { settings: JSON.stringify(changed) } });
  }
  expect([await during(async () => {}), await during(revoke), await during(distrust)]).toEqual([
    "200",
    ...Array(2).fill("403 client_certificate_refused"),
  ]);
});

test("a certificate is not linked if it could never sign in, waits for approval, and replaces no key until it is tried", async () => {
  const { portal, issuing, assign, whoIs } = await setting();
  const issuer = await portal.memberWith("issuer", ["pki:authorities:issue", "identity:accounts:invite"]);
  const lesser = await ok(
    issuer.post(`/authorities/${issuing.name}/certificates`, {
      profile: "client",
      csr: requestFrom(bench, "/CN=deputy"),
    }),
  );
  const invitation = tokenIn(await portal.invite("deputy", "cards", ["admin"]));
  expect(
    await outcome(show(portal.person("deputy"), lesser, "/registrations/certificate", { invitation })),
  ).toBe("403 client_certificate_refused");

  const [member, issued] = [await portal.member("member", ["user"]), await forClient(issuing, "CN=member")];
  await ok(show(member, issued, "/registrations/certificate", { service: "cards" }));
  expect(await outcome(show(member.elsewhere(), issued))).toMatch(/^403 awaiting_/);
  await ok(assign("member", ["user"], { subject: "CN=member" }));
  const [key] = (await ok(member.get("/me/profile"))).memberships[0].keys;
  expect(await outcome(member.delete(`/me/keys/${key.id}`))).toBe("409 last_key");
  expect(await whoIs(issued)).toBe("member");
  await ok(member.delete(`/me/keys/${key.id}`));
});
