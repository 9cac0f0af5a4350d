import { expect, expectAccessible, test } from "./support/fixtures";

test("a certificate from the portal's CA signs its holder in, until it is revoked", async ({
  admin,
  portal,
  visit,
}) => {
  test.slow();
  const { page } = admin;
  await admin.api("POST", "/authorities", { name: "people", subject: "CN=People CA" });
  await admin.api("POST", "/identity-services", { name: "cards", type: "certificate" });
  await page.goto("/identity-services/cards");
  await admin.sees("does not ask browsers for a certificate");
  await admin.press("Add issuer");
  await page.getByRole("menuitem", { name: "people" }).click();
  await admin.sees("CN=People CA");
  await admin.press("Save");
  await admin.sees("Service saved");
  await expectAccessible(page, "service-certificate");

  await admin.api("PUT", "/accounts/admin/memberships/cards", { roles: ["auditor"] });
  await page.goto("/accounts?open=admin");
  await admin.press("Set certificate");
  await admin.fill({ "Or its distinguished name": "CN=Admin, O=Example" });
  await expectAccessible(page, "account-certificate-dialog");
  await admin.press("Set");
  await admin.sees("CN=Admin,O=Example");
  await expectAccessible(page, "account-certificate");

  const request = { profile: "client", subject: "CN=Ada", password: "changeit" };
  const { file, serial } = await admin.api("POST", "/authorities/people/key-pairs", request);
  const { link } = await admin.api("POST", "/invitations", {
    account: "ada",
    roles: ["auditor"],
    service: "cards",
  });
  const secure = await portal.anotherNode({
    KEYSTEAD_TLS_AUTHORITY: "people",
    KEYSTEAD_CLIENT_CERTS: "optional",
  });
  const origin = `https://localhost:${secure.port}`;
  const clientCertificates = [{ origin, pfx: Buffer.from(file, "base64"), passphrase: "changeit" }];
  const ada = await visit({ context: { baseURL: origin, clientCertificates, ignoreHTTPSErrors: true } });
  await ada.page.goto(link.replace(portal.url, origin));
  await ada.press("Link my certificate");
  await ada.isHomeAs("ada");
  await ada.signOut();
  await expectAccessible(ada.page, "login-certificate");
  await ada.signInWith("Client certificate");
  await ada.isHomeAs("ada");
  await ada.open("Portal TLS");
  await ada.sees("It renews itself");
  await expectAccessible(ada.page, "portal-tls-served");

  await admin.api("POST", `/authorities/people/certificates/${serial}/revoke`, { reason: "keyCompromise" });
  expect((await ada.page.reload())?.status()).toBe(403);
  await ada.sees('"Ada" is revoked');
});
