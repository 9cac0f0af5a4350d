import { Authenticator } from "./support/authenticator";
import { expect, test } from "./support/fixtures";

const ENROL = /^(Create passkey|Register security key)$/;

/** `npm run pictures` retakes those of docs/getting-started.md. */
async function picture({ page }, name) {
  if (!process.env.PICTURES) return;
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  const style = "[data-sonner-toaster] { display: none }";
  await page.screenshot({ path: `${process.env.PICTURES}/${name}.png`, animations: "disabled", style });
}

test.use({ smtp: false });

test("the checklist alone leads from the set-up link to a colleague's first sign-in", async ({
  portal,
  mailbox,
  visit,
}) => {
  const [admin, colleague] = [await visit(), await visit()];
  const { page } = admin;
  const doneSteps = page.getByRole("listitem").filter({ has: page.getByRole("img", { name: "Done" }) });

  async function step(action, work) {
    const before = await doneSteps.count();
    await page.getByRole("link", { name: action, exact: true }).click();
    await work();
    if (new URL(page.url()).pathname !== "/") await admin.open("Home");
    await expect(doneSteps).toHaveCount(before + 1);
  }

  await page.goto(await portal.setupLink());
  await admin.fill({ "Account name": "admin", "Mail address": "admin@example.org" });
  await picture(admin, "set-up");
  await admin.press(ENROL);
  await admin.sees("Set up your portal: 0 of 8 done");
  await picture(admin, "checklist");

  await step("Add the name", async () => {
    await admin.fill({ "Organisation's name": "Example Works" });
    await picture(admin, "branding");
    await admin.press("Save");
    await admin.sees("Branding saved");
  });

  await admin.authenticator.setTouched(false);
  await Authenticator.attach(page, "security-key");
  await step("Add a spare", async () => {
    await admin.press(ENROL);
    await admin.sees("Added to your account");
  });

  await step("Add connection", async () => {
    await admin.fill({
      Name: "Office",
      Host: "127.0.0.1",
      "Sender address": "keys@example.org",
      Port: `${mailbox.port}`,
    });
    await admin.field("Encryption").selectOption("none");
    await admin.press("Save connection");
    // The notice of the spare has been waiting for this connection, and is its first test.
    await mailbox.take("admin@example.org");
    await expect
      .poll(async () => (await admin.api("GET", "/mail-connections")).items[0].status)
      .toBe("working");
  });

  await step("Decide", () => admin.press("Save"));

  await step("Invite someone", async () => {
    await admin.fill({ "Account name": "colleague", "Mail address": "colleague@example.org" });
    await picture(admin, "invite");
    await admin.press("Create link");
    await admin.press("Done");
    const mail = await mailbox.take("colleague@example.org");
    expect(mail.subject).toContain("Example Works");
    await colleague.page.goto(mail.link);
    await colleague.sees("Welcome to Example Works");
    await colleague.press(ENROL);
    await colleague.isHomeAs("colleague");
  });
  expect(admin.clicks).toBeLessThanOrEqual(16);
  expect(colleague.clicks).toBe(1);

  await colleague.signOut();
  await colleague.sees("Sign in to Example Works");
  await expect(colleague.page.getByRole("link", { name: "Register" })).toBeHidden();
  await picture(colleague, "login");
  await colleague.signIn();
  await colleague.isHomeAs("colleague");

  await page.goto("/identity-services?do=add");
  await admin.fill({ Name: "later" });
  await admin.press("Add service");
  await expect(admin.field("Self-registration")).not.toBeChecked();

  await admin.open("Home");
  await page.getByRole("link", { name: "Create authority" }).click();
  await admin.fill({ Name: "internal", Subject: "CN=Example Works CA" });
  await admin.press("Create");
  await expect(page.getByRole("heading", { level: 1, name: "internal" })).toBeVisible();
  await admin.open("Home");
  await expect(page.getByRole("link", { name: "Issue", exact: true })).toBeVisible();
  await page.keyboard.press("Control+k");
  await page.locator("[cmdk-input]").fill("example");
  await expect(page.getByRole("option", { name: /^internal/ }).first()).toBeVisible();
  await picture(admin, "palette");
});

test("a connection that nothing has gone through is tested from the checklist", async ({
  admin,
  mailbox,
}) => {
  const fields = {
    name: "relay",
    host: "127.0.0.1",
    port: mailbox.port,
    tls: "none",
    senderAddress: "keys@example.org",
  };
  await admin.api("POST", "/mail-connections", fields);
  await admin.page.reload();
  await admin.page.getByRole("link", { name: "Send a test" }).click();
  await admin.press("Run test");
  await mailbox.take("admin@example.org");
  await admin.sees("The server accepted the mail");
  await admin.page.goto("/");
  await admin.sees("127.0.0.1 has accepted the last mail.");

  await admin.press("Hide");
  await expect(admin.button(/^Show the set-up checklist/)).toBeVisible();
  await admin.sees("You have only one passkey or security key");
});
