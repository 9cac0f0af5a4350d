import { once } from "node:events";
import { createServer } from "node:https";
import { unzipSync } from "fflate";
import { opensslCa, requestFrom } from "../test/support/pki/authorities";
import { workbench } from "../test/support/pki/workbench";
import { chooseFile, downloaded } from "./support/files";
import { expect, expectAccessible, test } from "./support/fixtures";
import { clientOf, requestWith } from "./support/tls";

const bench = workbench();
test.afterAll(bench.remove);

async function issue(admin, how) {
  await admin.press("Issue");
  await admin.page.getByRole("menuitem", { name: how }).click();
}

const tab = (admin, name) => admin.page.getByRole("tab", { name }).click();
const headed = (admin, name) => expect(admin.page.getByRole("heading", { level: 1, name })).toBeVisible();

test("a root, an issuing CA, stores for JS7 in one step, and a revoked client is refused", async ({
  admin,
  portal,
}) => {
  test.slow();
  const { page } = admin;
  await admin.open("Authorities");
  await admin.sees("No authorities yet");
  await admin.press("Create authority");
  await admin.fill({ Name: "root", Subject: "CN=Example Root CA, O=Example" });
  await page.getByText("Path length and name constraints").click();
  await expectAccessible(page, "authority-create");
  await admin.press("Create");
  await headed(admin, "root");
  await issue(admin, "A subordinate authority");
  await admin.fill({ Name: "issuing", Subject: "CN=Example Issuing CA, O=Example" });
  await admin.press("Create");
  await headed(admin, "issuing");
  await tab(admin, "Trust the root");
  const root = await downloaded(admin, () => admin.press("Download the root"));
  expect(root.name).toBe("example-root-ca.crt");
  await expectAccessible(page, "authority-trust");
  await admin.open("Authorities");
  await expect(page.getByRole("list", { name: "Below root" })).toContainText("issuing");
  await expectAccessible(page, "authorities");
  await admin.fill({ "Search authorities": "issuing" });
  await expect(page.getByRole("main").getByRole("link")).toHaveText([/^issuing/]);
  const sheet = await downloaded(admin, () => admin.press("Export CSV"));
  expect(`${sheet.bytes}`.trim().split("\n").slice(1)).toEqual([
    expect.stringContaining("Example Issuing CA"),
  ]);

  await admin.open("Bundles");
  await admin.press("Create bundle");
  await admin.fill({ Name: "production" });
  await admin.field("Authority").selectOption("issuing");
  await expectAccessible(page, "bundle-installation");
  await admin.press("Next");
  const nameHost = (role, name) => page.getByRole("group", { name: role }).getByLabel("Host name").fill(name);
  await nameHost("JOC Cockpit", "joc.example.org");
  await nameHost("Controller", "controller.example.org");
  await admin.press("Next");
  await expectAccessible(page, "bundle-security");
  await admin.press("Issue certificates");
  await admin.sees("Enter a host name in ASCII");
  await expectAccessible(page, "bundle-hosts");
  await nameHost("Agent", "localhost");
  await admin.press("Next");
  await admin.press("Issue certificates");
  await headed(admin, "production");
  await expectAccessible(page, "bundle");
  const filesOf = async (address) =>
    unzipSync((await downloaded(admin, () => admin.press(`Zip for ${address}`))).bytes);
  expect(Object.keys(await filesOf("joc.example.org:4443"))).toContain("start.ini");
  const [controller, agent] = [await filesOf("controller.example.org:4444"), await filesOf("localhost:4445")];

  const standIn = createServer(
    { ...clientOf(agent, "https-keystore.p12"), ca: root.bytes, requestCert: true },
    (_, response) => response.end(),
  );
  await once(standIn.listen(0, "127.0.0.1"), "listening");
  await admin.press("Check localhost:4445");
  await admin.fill({ "Host and port": `localhost:${standIn.address().port}` });
  await admin.press("Check");
  await admin.sees('The server accepted "controller.example.org"');
  await expectAccessible(page, "connection-check");
  standIn.close();
  await admin.press("Close");

  const guarded = await portal.anotherNode({
    KEYSTEAD_TLS_AUTHORITY: "issuing",
    KEYSTEAD_CLIENT_CERTS: "required",
  });
  const request = () =>
    requestWith(guarded, { ca: root.bytes, ...clientOf(controller, "https-client-keystore.p12") });
  expect(await request()).toBe(200);
  await page.goto("/authorities/issuing");
  await expectAccessible(page, "authority-issued");
  await admin.row("controller.example.org").filter({ hasText: "client" }).getByRole("button").click();
  await admin.press("Revoke");
  await admin.field("Reason").selectOption("Key compromised");
  await expectAccessible(page, "revoke");
  await admin.press("Revoke");
  await admin.sees("Revoked controller.example.org");
  expect(await request()).toBe(403);
  await expectAccessible(page, "issued-sheet");
});

test("certificates are issued, held, renewed and certified in a store, under an edited profile", async ({
  admin,
}) => {
  test.slow();
  const { page } = admin;
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA", days: 100 });
  await admin.open("Certificate profiles");
  await admin.row("For TLS servers").getByRole("button").first().click();
  await admin.fill({ "Allowed names": "lab.test" });
  await expectAccessible(page, "profile-dialog");
  await admin.press("Save");
  await expect(admin.row("For TLS servers")).toContainText("lab.test");
  await expectAccessible(page, "profiles");

  await page.goto("/authorities/lab");
  await issue(admin, "From a request");
  await chooseFile(admin, "Request", "web.csr", requestFrom(bench, "/CN=web.example.org"));
  await admin.press("Issue");
  await admin.sees("DNS:web.example.org is not allowed");
  await chooseFile(
    admin,
    "Request",
    "lab.csr",
    requestFrom(bench, "/CN=web.lab.test", "-addext subjectAltName=DNS:192.0.2.7"),
  );
  await admin.press("Issue");
  await expect(admin.field("Request")).toHaveAccessibleDescription(/192\.0\.2\.7/);
  await admin.field("Use other names").check();
  await admin.fill({ "Alternative names": "web.lab.test" });
  await admin.press("Issue");
  await admin.sees('shortened to end with "Lab CA"');
  await expectAccessible(page, "issued");
  await admin.press("Done");

  await admin.row("web.lab.test").getByRole("button").click();
  await admin.press("Revoke");
  await admin.field("Reason").selectOption("On hold");
  await admin.press("Put on hold");
  await admin.press("Release");
  await admin.sees("The hold is released");
  await admin.press("Renew");
  await admin.field("A new key").check();
  await admin.fill({ Password: "changeit" });
  await expectAccessible(page, "renew");
  await admin.press("Renew");
  bench.write(
    "web.p12",
    (await downloaded(admin, () => admin.press("Download private key and chain"))).bytes,
  );
  expect(bench.openssl("pkcs12 -in web.p12 -passin pass:changeit -nodes")).toMatch(
    /web.lab.test[\s\S]*PRIVATE KEY|PRIVATE KEY[\s\S]*web.lab.test/,
  );

  await admin.api("POST", "/keystores", { name: "web" });
  await admin.api("POST", "/keystores/web/key-pairs", {
    alias: "app",
    subject: "CN=app.lab.test",
    key: { algorithm: "EC" },
  });
  await page.goto("/keystores/web?open=app");
  await admin.press("Certify");
  await admin.field("Authority").selectOption("lab");
  await admin.press("Issue");
  await expect(page.getByRole("list", { name: "Certificate chain" })).toContainText("Lab CA");

  await page.goto("/authorities/lab?tab=acme");
  await admin.field("Issue by ACME").check();
  await admin.fill({ "Allowed names": "lab.test" });
  await admin.press("Save");
  await admin.press("Make a key");
  await admin.fill({ For: "web-1" });
  await admin.press("Make key");
  await admin.sees(/certbot certonly .*\/acme\/lab\/directory/);
  await expectAccessible(page, "acme-binding");
  await admin.press("Done");
  await expectAccessible(page, "acme");
  await admin.open("Portal TLS");
  await expectAccessible(page, "portal-tls");
});

test("an outside root signs a subordinate, and an imported root goes offline and takes a CRL", async ({
  admin,
}) => {
  const { page } = admin;
  const outside = opensslCa(bench, "corporate");
  await admin.open("Authorities");
  await admin.press("Create authority");
  await admin.field("Outside root").check();
  await admin.fill({ Name: "branch", Subject: "CN=Branch CA" });
  await admin.press("Create");
  const request = await downloaded(admin, () => admin.press("Download request"));
  await expectAccessible(page, "authority-waiting");
  await admin.press("Upload reply");
  await chooseFile(
    admin,
    "Certificate",
    "reply.pem",
    outside.sign(request.bytes, ["basicConstraints=critical,CA:TRUE"]),
  );
  await admin.press("Upload");
  await admin.sees("Its chain lacks CN=corporate");

  await admin.open("Authorities");
  await admin.press("Import a CA");
  await admin.fill({ Name: "corporate" });
  await chooseFile(admin, "Private key", "ca.pem", bench.read("corporate.key") + outside.certificate);
  await expectAccessible(page, "authority-import");
  await admin.press("Import");
  await headed(admin, "corporate");
  await admin.choose("this authority", "Export its private key");
  await admin.fill({ Password: "in the safe", "Password again": "in the safe" });
  expect(`${(await downloaded(admin, () => admin.press("Export"))).bytes}`).toContain(
    "ENCRYPTED PRIVATE KEY",
  );
  await admin.choose("this authority", "Take offline");
  await admin.press("Remove the private key");
  await admin.sees("corporate is offline");
  await admin.choose("this authority", "Upload a CRL");
  await chooseFile(admin, "CRL", "ca.crl", outside.crl());
  await admin.press("Upload");
  await tab(admin, "Details");
  await admin.sees("Number 4096");
  await expectAccessible(page, "authority-details");
  await admin.open("Authorities");
  await expect(page.getByRole("list", { name: "Below corporate" })).toContainText("branch");
});
