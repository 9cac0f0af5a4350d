import { expect, expectAccessible, test } from "./support/fixtures";

const createKey = /^(Create passkey|Register security key)$/;

async function reachable(admin, member, roles = ["user"]) {
  const colleague = await member("colleague", roles);
  await admin.api("PATCH", "/accounts/colleague", { email: "colleague@example.org", emailVerified: true });
  return colleague;
}

test("someone who lost their key gets from the login page to a new sign-in", async ({
  admin,
  member,
  visit,
  mailbox,
}) => {
  const finder = await reachable(admin, member, ["auditor"]);
  await finder.api("POST", "/me/tokens", { name: "script", scopes: ["audit:view"] });
  const owner = await visit();
  await owner.page.goto("/login");
  admin.clicks = 0;

  await owner.page.getByRole("link", { name: "Lost your key?" }).click();
  await owner.fill({ "Account name or mail address": "Colleague@example.org" });
  await expectAccessible(owner.page, "lost-key");
  await owner.press("Mail me a link");
  await owner.sees("No mail after a few minutes?");
  await owner.page.reload();
  await owner.sees("Check your mail");
  await expectAccessible(owner.page, "lost-key-asked");

  await owner.page.goto((await mailbox.take("colleague@example.org")).link);
  await expect(owner.field("Passkey")).toBeChecked();
  await expectAccessible(owner.page, "lost-key-link");
  await owner.press(createKey);
  await owner.sees("Your request was sent");
  await expect(owner.page).toHaveURL(/request=/);
  await owner.page.reload();
  await owner.sees("Your request is waiting");
  await expectAccessible(owner.page, "lost-key-waiting");
  expect((await mailbox.take("colleague@example.org")).subject).toContain("was requested");

  await admin.page.goto((await mailbox.take("admin@example.org")).link);
  await admin.sees("This is a recovery");
  await expectAccessible(admin.page, "recovery-request");
  await admin.press("Approve");
  await expect(admin.dialog).toContainText("by phone or in person");
  await expect(admin.dialog).toContainText("marked as verified by admin");
  await expect(admin.field("Revoke 1 API token that may have been made with it")).toBeChecked();
  await expectAccessible(admin.page, "recovery-approval");
  await admin.press("Approve");
  await admin.sees("Approved colleague");

  await owner.page.goto("/login");
  await owner.page
    .getByRole("button", { name: /^Sign in/ })
    .first()
    .click();
  await owner.isHomeAs("colleague");
  expect((await owner.api("GET", "/me")).roles).toEqual(["auditor"]);
  expect((await owner.api("GET", "/me/tokens")).items).toEqual([]);
  await finder.page.reload();
  await expect(finder.page).toHaveURL(/\/login/);
  // Links in mails are not counted.
  expect(owner.clicks).toBeLessThanOrEqual(4);
  expect(admin.clicks).toBeLessThanOrEqual(2);
});

test("the only administrator is pointed to the command line, and can cancel the request", async ({
  admin,
  visit,
  mailbox,
  portal,
}) => {
  await admin.api("PATCH", "/accounts/admin", { emailVerified: true });
  const anew = await visit();
  await anew.page.goto("/lost-key");
  await anew.fill({ "Account name or mail address": "admin" });
  await anew.press("Mail me a link");
  const { link } = await mailbox.take("admin@example.org");
  await anew.page.goto(link);
  await anew.sees("Nobody else can approve this");
  await expectAccessible(anew.page, "lost-key-only-administrator");
  const command = await anew.field("Command").inputValue();
  await anew.press(createKey);
  await anew.sees("Your request was sent");

  await admin.page.goto("/profile");
  await admin.sees("cancel it if that was not you");
  await expectAccessible(admin.page, "profile-recovery");
  await anew.page.goto((await mailbox.take("admin@example.org")).link);
  await anew.sees("Was this you?");
  await expectAccessible(anew.page, "recovery-cancel");
  await anew.press("Cancel the request");
  await anew.sees("The request is cancelled");
  await anew.page.goto(link);
  await expect(anew.page.getByRole("link", { name: "Ask for a new link" })).toBeVisible();

  await anew.accept(await portal.command(...command.split(" ").slice(1)));
  await anew.isHomeAs("admin");
});

test("an administrator replaces a lost key", async ({ admin, member, visit, mailbox }) => {
  const finder = await reachable(admin, member);
  await admin.open("Accounts");
  admin.clicks = 0;
  await admin.press(/^colleague/);
  await expect(admin.button("Replace lost key")).toBeVisible();
  await expectAccessible(admin.page, "account-sheet");
  await admin.press("Replace lost key");
  await expect(admin.field("Mail the link to colleague@example.org")).toBeChecked();
  await expectAccessible(admin.page, "replace-key");
  await admin.press("Remove and invite");
  await expect(admin.field("Invitation link")).toHaveValue(/\/invite\?token=/);
  expect(admin.clicks).toBeLessThanOrEqual(3);
  await expectAccessible(admin.page, "replaced-key");
  await admin.press("Done");
  await expect(admin.page).toHaveURL("/accounts?open=colleague");

  await finder.page.reload();
  await expect(finder.page).toHaveURL(/\/login/);
  const mails = [await mailbox.take("colleague@example.org"), await mailbox.take("colleague@example.org")];
  const owner = await visit();
  await owner.accept(mails.find(({ link }) => link).link);
  await owner.isHomeAs("colleague");

  await admin.page.goto("/accounts?open=colleague&do=replace-key");
  await expect(admin.dialog.getByRole("radio")).toBeChecked();
  await admin.page.goto("/accounts?open=admin&do=replace-key");
  await admin.sees("You are signed in with it");
  await expect(admin.button("Remove and invite")).toBeDisabled();
});
