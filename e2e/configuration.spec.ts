import { chooseFile, downloaded } from "./support/files";
import { expect, expectAccessible, test } from "./support/fixtures";

test("a configuration is exported, edited and applied, and a sheet brings someone in who is then blocked", async ({
  admin,
  visit,
  portal,
}) => {
  await admin.open("Import and export");
  const { bytes } = await downloaded(admin, () => admin.press("Export configuration"));
  expect(await portal.command("config", "export")).toBe(bytes.toString().trim());
  const service = "services:\n  - { name: directory, type: ldap, secret: { env: BIND_PASSWORD } }\n";
  await chooseFile(
    admin,
    "Configuration file",
    "keystead.yaml",
    bytes.toString().replace("services:\n", service),
  );
  await admin.press("Preview");
  await admin.fill({ BIND_PASSWORD: "a secret" });
  await admin.press("Apply 1 change");
  await admin.sees("Made 1 change.");
  expect(await admin.api("GET", "/identity-services/directory")).toMatchObject({ hasSecret: true });

  await admin.page.getByRole("tab", { name: "Import from JS7 or CSV" }).click();
  const sheet = Buffer.from("Name;E-Mail;Roles;Desk\r\nrégie;ops@example.org;auditor, night;4\r\n", "latin1");
  await chooseFile(admin, "File to import", "staff.csv", sheet);
  await admin.fill({ "Identity service": "passkeys" });
  await admin.field("Invitations for accounts").selectOption("Show me links");
  await admin.press("Preview");
  await admin.sees('The role "night" of 1 account');
  await expectAccessible(admin.page, "import");
  await admin.press("Import 1 change");
  const colleague = await visit();
  await colleague.accept(await admin.field("Invitation for régie").inputValue());
  await colleague.isHomeAs("régie");
  await admin.press("Done");

  await admin.open("Sign-ins");
  await expectAccessible(admin.page, "sessions");
  await admin.choose("régie", "End this session");
  await expect(admin.row("régie")).toBeHidden();
  await admin.open("Accounts");
  await admin.page.getByRole("tab", { name: "Blocklist" }).click();
  await admin.press("Block a name");
  await admin.fill({ Name: "RÉGIE", Reason: "Has left" });
  await admin.press("Block");
  await expect(admin.row("Has left")).toBeVisible();
  await colleague.page.reload();
  await colleague.signIn();
  await colleague.sees("This account cannot sign in this way.");
});
