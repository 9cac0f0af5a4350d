// Each dialog, as used by someone who types only what is required and presses the main button.
import { freePort } from "../test/support/free-port";
import { shellJob, workflow } from "../test/support/workflows";
import { chooseFile } from "./support/files";
import { expect, expectAccessible, test } from "./support/fixtures";

const LOCALHOST = /name localhost for their CRL and OCSP for life.*KEYSTEAD_PKI_URL/;

async function pick(admin, menu, item) {
  await admin.press(menu);
  await admin.page.getByRole("menuitem", { name: item }).click();
}

const seesUnscrolled = ({ page }, text) => expect(page.getByText(text).last()).toBeInViewport({ ratio: 1 });

test("a new application admits whoever registers it, and one that admits nobody says so", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.open("Applications");
  await admin.press("Register application");
  await admin.fill({ Name: "Wiki", "Redirect addresses": "https://wiki.example.org/callback" });
  await seesUnscrolled(admin, "Only people with the role admin may enter");
  await expectAccessible(page, "application-default");
  await admin.field("admin").uncheck();
  await seesUnscrolled(admin, "Nobody can enter");
  await admin.field("admin").check();
  await admin.press("Register");
  const clientId = await admin.field("The client ID").inputValue();
  await admin.press("Done");
  await expect(page).toHaveURL("/applications/Wiki");
  const refusal = async () => (await admin.api("GET", `/me/applications/${clientId}`)).refusal;
  expect(await refusal()).toBeNull();

  for (const [changes, reason] of [
    [{ roles: ["auditor"] }, "No account has the role auditor yet"],
    [{ roles: [] }, "No role is chosen"],
  ]) {
    await admin.api("PATCH", "/applications/Wiki", changes);
    await page.reload();
    await admin.sees(reason);
  }
  await expectAccessible(page, "application-nobody");
  await admin.press("Choose who may enter");
  await expect(admin.field("admin")).toBeVisible();
  await admin.open("Applications");
  await expect(admin.row("Wiki")).toContainText("Nobody");
  await expectAccessible(page, "applications-nobody");
  await page.getByRole("link", { name: "Choose who" }).click();
  await admin.field("admin").check();
  await admin.press("Save");
  await admin.sees("Application saved");
  expect(await refusal()).toBeNull();
});

test("making a CA and issuing warn of localhost, unless the CRL's address is another", async ({
  admin,
  portal,
}) => {
  const { page } = admin;
  await admin.open("Authorities");
  await admin.press("Import a CA");
  await seesUnscrolled(admin, LOCALHOST);
  await admin.press("Cancel");
  await admin.press("Create authority");
  await admin.fill({ Name: "root", Subject: "CN=Root CA" });
  await seesUnscrolled(admin, LOCALHOST);
  await expectAccessible(page, "authority-localhost");
  await admin.press("Create");
  for (const item of [
    "From a request",
    "With a new private key",
    "A subordinate authority",
    "runs elsewhere",
  ]) {
    await pick(admin, "Issue", item);
    await seesUnscrolled(admin, LOCALHOST);
    await admin.press("Cancel");
  }
  await page.getByRole("tab", { name: "ACME" }).click();
  await admin.field("Issue by ACME").check();
  await seesUnscrolled(admin, LOCALHOST);
  await admin.press("Discard");

  const node = await portal.anotherNode({ KEYSTEAD_PKI_URL: "http://pki.example.org" });
  await page.goto(`${node.url}/authorities`);
  await Promise.all([page.waitForResponse(/\/api\/v1\/portal$/), admin.press("Create authority")]);
  await admin.fill({ Name: "other" });
  await expect(admin.dialog).not.toContainText("KEYSTEAD_PKI_URL");
});

test("a CA's only key cannot be removed before it is exported, which the dialog offers", async ({
  admin,
}) => {
  await admin.api("POST", "/authorities", { name: "root", subject: "CN=Root CA" });
  await admin.page.goto("/authorities/root");
  await admin.choose("this authority", "Take offline");
  await expect(admin.button("Remove the private key")).toBeDisabled();
  await admin.press("Export its private key");
  await admin.fill({ Password: "a long password", "Password again": "a long password" });
  await admin.press("Export");
  await admin.press("Remove the private key");
  await admin.sees("root is offline");
});

test("a key pair gets its host's name, and a sole authority, store and recipient are preselected", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.api("POST", "/authorities", { name: "root", subject: "CN=Root CA" });
  for (const name of ["web", "spare"]) await admin.api("POST", "/keystores", { name });
  await page.goto("/keystores/web");
  await pick(admin, "Add entry", "Generate a key pair");
  await admin.fill({ Alias: "web", Subject: "CN=Web Server" });
  await seesUnscrolled(admin, "browsers will refuse it");
  await admin.fill({ Subject: "CN=web.example.org, O=Example" });
  await admin.press("Generate");
  await expect(page).toHaveURL(/open=web/);
  const leaf = async () => (await admin.api("GET", "/keystores/web/entries/web")).chain[0];
  expect((await leaf()).alternativeNames).toEqual(["DNS:web.example.org"]);

  await page.goto("/secrets");
  await admin.press("Encrypt");
  await expect(admin.button("Change")).toBeVisible();
  await admin.fill({ Secret: "hunter2" });
  await admin.press("Encrypt");
  await admin.sees("Encrypted for web.example.org");

  await page.goto("/keystores/web");
  await admin.choose("web", "Certify");
  await expect(admin.field("Authority")).toHaveValue("root");
  // What is preselected is no edit.
  await page.keyboard.press("Escape");
  await expect(admin.dialog).toBeHidden();
  await admin.choose("web", "Certify");
  await seesUnscrolled(admin, LOCALHOST);
  await admin.press("Issue");
  await admin.sees("web has a certificate from root");
  await admin.choose("web", "Copy to another store");
  await expect(admin.field("To the store")).toHaveValue("spare");
  await admin.press("Copy");
  await admin.sees("Copied to spare");

  await admin.open("Bundles");
  await admin.press("Create bundle");
  await admin.field("nginx").check();
  await admin.fill({ Name: "shop" });
  await expect(admin.field("Authority")).toHaveValue("root");
  await admin.press("Next");
  await admin.fill({ "Host name": "shop.example.org" });
  await admin.press("Next");
  await seesUnscrolled(admin, LOCALHOST);
  await admin.press("Issue certificates");
  await expect(page).toHaveURL("/bundles/shop");
});

test("a FIDO2 service takes registrations at once, and a directory is not green before it is set up", async ({
  admin,
  visit,
}) => {
  await admin.api("POST", "/identity-services", { name: "directory", type: "ldap" });
  await admin.open("Identity services");
  await expect(admin.row("directory")).toContainText("Not set up");
  await admin.press("Add service");
  await admin.fill({ Name: "staff-keys" });
  await expect(admin.field("OpenID Connect")).toBeInViewport();
  await admin.press("Add service");
  await expect(admin.page).toHaveURL("/identity-services/staff-keys");
  await (await visit({ key: "security-key" })).register("colleague", "staff-keys");
});

test("a host without its password, a run without its host and an import without invitations are said first", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.open("Hosts");
  await admin.press("Add host");
  await admin.fill({ Name: "db", Account: "deploy", Address: "127.0.0.1", Port: `${await freePort()}` });
  await page.getByRole("radio", { name: "Password" }).check();
  await admin.press("Add");
  await admin.sees("Enter the account's password");
  await admin.press("Cancel");

  await admin.open("Workflows");
  await admin.press("Add workflow");
  await admin.field("Write it here").check();
  await admin.fill({ Name: "report", JSON: JSON.stringify(workflow({ typed: shellJob("true") })) });
  await admin.field("Upload a file").check();
  await admin.field("Write it here").check();
  await expect(admin.field("JSON")).toContainText('"typed"');
  await admin.press("Add");
  await admin.press("Run");
  await expect(admin.dialog).toContainText("There is no host");
  await admin.press("Cancel");

  await page.goto("/configuration?tab=import");
  await chooseFile(admin, "File to import", "staff.csv", Buffer.from("account,roles\nnight,user\n"));
  await admin.fill({ "Identity service": "passkeys" });
  await admin.press("Preview");
  await seesUnscrolled(admin, "1 new account will have no way to sign in");
});

test("a narrow role is offered no change to a host that holds keys, and no order that it cannot see", async ({
  admin,
  member,
  portal,
}) => {
  await admin.api("POST", "/hosts", {
    name: "db",
    address: "127.0.0.1",
    port: await freePort(),
    user: "deploy",
  });
  await admin.api("POST", "/workflows", {
    name: "report",
    source: JSON.stringify(workflow({ report: shellJob("true") })),
  });
  await admin.api("POST", "/keystores", { name: "web" });
  await admin.api("POST", "/keystores/web/key-pairs", {
    alias: "web",
    subject: "CN=web",
    key: { algorithm: "EC", curve: "P-256" },
  });
  const grants = [
    "automation:hosts",
    "automation:workflows:view",
    "automation:orders:run",
    "pki:keystores:view",
    "pki:keystores:manage",
    "pki:authorities:issue",
  ];
  await admin.api("POST", "/roles", { name: "narrow", grants });
  const colleague = await member("colleague", ["narrow"]);
  const { page } = colleague;
  await page.goto("/hosts?open=db");
  await expect(colleague.button("Edit")).toBeVisible();
  portal.execute(`UPDATE "Host" SET "holdsKeys" = 1`);
  await page.reload();
  await colleague.sees("you need the permission to export private keys");
  await expect(colleague.button(/^(Edit|Delete)$/)).toBeHidden();

  await page.goto("/keystores/web");
  await colleague.press("Actions for web");
  await expect(page.getByRole("menuitem", { name: "Make request" })).toBeVisible();
  await expect(page.getByRole("menuitem", { name: "Certify" })).toBeHidden();

  await page.goto("/workflows/report");
  await colleague.press("Run");
  await colleague.press("Start order");
  await colleague.sees("The order has started");
  await expect(page).toHaveURL("/workflows/report");
});
