import { X509Certificate } from "node:crypto";
import { expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { forClient, setting, show } from "../support/certificate-login";
import { ok, outcome, tokenIn } from "../support/person";
import { authority } from "../support/pki/authorities";
import { ownPortal } from "../support/portal";
import { selfSigned } from "../support/self-signed";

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
