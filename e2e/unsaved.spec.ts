import { expect, expectAccessible, test } from "./support/fixtures";

const INPUT = "Discard unsaved changes?";
const SECRET = "it will not be shown again";

const question = ({ page }) => page.getByRole("alertdialog");
// A save bar has a Discard button too.
const discard = (visitor) => question(visitor).getByRole("button", { name: "Discard" }).click();
const back = ({ page }) => page.evaluate(() => history.back());
const forward = ({ page }) => page.evaluate(() => history.forward());
const pressEscape = ({ page }) => page.keyboard.press("Escape");

async function palette({ page }, text) {
  await page.keyboard.press("Control+k");
  await page.locator("[cmdk-input]").fill(text);
  await page.keyboard.press("Enter");
}

/** Tries a way out, and answers that it should stay. */
async function stays(visitor, leave, words = INPUT) {
  const address = visitor.page.url();
  await leave(visitor);
  await expect(question(visitor)).toContainText(words);
  await visitor.press(words === INPUT ? "Keep editing" : "Go back");
  await expect(question(visitor)).toBeHidden();
  await expect(visitor.page).toHaveURL(address);
}

async function browserAsksOnReload({ page }) {
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  const dialog = await asked;
  expect(dialog.type()).toBe("beforeunload");
  await dialog.dismiss();
}

test("an edited page asks before every way out, and no longer once it is saved", async ({ admin }) => {
  const { page } = admin;
  await admin.open("Identity services");
  await page.getByRole("link", { name: "passkeys" }).first().click();
  await page.getByRole("tab", { name: "Approval mail" }).click();
  await admin.open("Accounts");
  await back(admin);
  await admin.fill({ Subject: "Not saved yet" });

  await stays(admin, back);
  await stays(admin, forward);
  await stays(admin, () => page.evaluate(() => history.go(-2)));
  await stays(admin, () => page.getByRole("link", { name: "Home" }).click());
  await stays(admin, () => palette(admin, "audit"));
  await stays(admin, () => palette(admin, "sign out"));
  await stays(admin, () => admin.press("Sign out"));
  await browserAsksOnReload(admin);
  // These tabs belong to one form, and the skip link stays on the page.
  await page.getByRole("tab", { name: "Mail delivery" }).click();
  await page.getByRole("tab", { name: "Approval mail" }).click();
  await page.getByRole("link", { name: "Skip to content" }).press("Enter");
  await stays(admin, () => page.evaluate(() => history.go(-2)));
  await expect(admin.field("Subject")).toHaveValue("Not saved yet");

  await admin.press("Save");
  await admin.sees("Service saved");
  await admin.open("Accounts");
  await back(admin);
  await admin.fill({ Subject: "Given up" });
  await forward(admin);
  await discard(admin);
  await expect(page.getByRole("heading", { level: 1, name: "Accounts" })).toBeVisible();
  await back(admin);
  await expect(admin.field("Subject")).toHaveValue("Not saved yet");

  await admin.fill({ Subject: "Given up" });
  page.on("dialog", (dialog) => admin.faults.push(`The browser asked again: ${dialog.type()}`));
  await admin.press("Sign out");
  await discard(admin);
  await expect(admin.signInButton).toBeVisible();
});

test("a filled dialog asks before Escape, its X and a click outside, but not before Cancel", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.open("Roles");
  await admin.press("Add role");
  await expect(admin.field("Name")).toBeFocused();
  await pressEscape(admin);
  await expect(admin.dialog).toBeHidden();

  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  await stays(admin, pressEscape);
  await stays(admin, () => admin.press("Close"));
  await stays(admin, () => page.mouse.click(20, 700));
  await stays(admin, back);
  await pressEscape(admin);
  await expect(admin.button("Keep editing")).toBeFocused();
  await expectAccessible(page, "unsaved-question");
  await pressEscape(admin);
  await expect(admin.field("Name")).toHaveValue("night-shift");
  await admin.press("Cancel");
  await expect(admin.dialog).toBeHidden();

  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  await pressEscape(admin);
  await discard(admin);
  await expect(admin.dialog).toBeHidden();
});

test("Back asks before it closes a sheet with a filled dialog, and a tab before it drops its form", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA" });
  await admin.open("Accounts");
  await admin.row("admin@example.org").getByRole("button").first().click();
  await admin.press("Change the address");
  await admin.fill({ "Mail address": "new@example.org" });
  await stays(admin, back);
  await expect(admin.field("Mail address")).toHaveValue("new@example.org");
  await back(admin);
  await discard(admin);
  await expect(page).toHaveURL("/accounts");
  await expect(admin.dialog).toBeHidden();

  await page.goto("/authorities/lab?tab=acme");
  await admin.fill({ "Allowed names": "example.org" });
  const details = page.getByRole("tab", { name: "Details" });
  await stays(admin, () => details.click());
  await expect(admin.field("Allowed names")).toHaveValue("example.org");
  await details.click();
  await discard(admin);
  await admin.sees("Revocation list");
});

test("what is shown once is guarded until it is copied or downloaded, or Done is pressed", async ({
  admin,
}) => {
  const { page } = admin;
  await page.context().grantPermissions(["clipboard-write"]);
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA" });
  await admin.open("Authorities");
  await page.getByRole("link", { name: /^lab/ }).click();
  await admin.press("Issue");
  await page.getByRole("menuitem", { name: "With a new private key" }).click();
  await admin.fill({ Subject: "CN=web.example.org", Password: "a long password" });
  await admin.press("Issue");
  await admin.sees("The certificate is issued");
  for (const leave of [pressEscape, back, () => admin.press("Close"), () => palette(admin, "audit")])
    await stays(admin, leave, SECRET);
  await browserAsksOnReload(admin);
  await Promise.all([page.waitForEvent("download"), admin.press("Download private key and chain")]);
  await pressEscape(admin);
  await expect(admin.dialog).toBeHidden();

  await admin.api("PATCH", "/authorities/lab", { acme: { enabled: true, allowedNames: ["example.org"] } });
  await page.goto("/authorities/lab?tab=acme");
  for (const keep of ["Copy", "Done"]) {
    await admin.press("Make a key");
    await admin.fill({ For: "web-1" });
    await admin.press("Make key");
    await expect(admin.field("HMAC key")).toBeVisible();
    await stays(admin, pressEscape, SECRET);
    await admin.press(keep);
    if (keep === "Copy") {
      await admin.sees("Copied");
      await pressEscape(admin);
    }
    await expect(admin.dialog).toBeHidden();
  }
});

test("input outlasts an expired session, and a sign-out in another tab", async ({ admin, portal }) => {
  await admin.open("Roles");
  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  const other = await admin.newTab();
  await other.page.goto("/");
  await other.signOut();
  await admin.page.bringToFront();
  await admin.sees("Your session has ended");
  await stays(admin, pressEscape);
  await admin.press("Use your passkey or security key as admin");
  await expect(admin.page.getByText("Your session has ended")).toBeHidden();
  await expect(admin.field("Name")).toHaveValue("night-shift");

  portal.execute(`DELETE FROM "Session"`);
  await admin.press("Add role");
  await admin.press("Use your passkey or security key as admin");
  await expect(admin.page).toHaveURL("/roles/night-shift");
});
