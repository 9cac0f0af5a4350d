import { afterAll, expect, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { forClient, setting, show } from "../support/certificate-login";
import { ok, outcome, tokenIn } from "../support/person";
import { opensslCa, requestFrom } from "../support/pki/authorities";
import { storeWith } from "../support/pki/portal-stores";
import { workbench } from "../support/pki/workbench";
import { application } from "../support/relying-party";

const bench = workbench();
afterAll(bench.remove);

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
