import { expect, expectAccessible, test } from "./support/fixtures";

test("a colleague is invited, given other roles, disabled and deleted", async ({
  admin,
  mailbox,
  portal,
  visit,
}) => {
  await admin.open("Accounts");
  await admin.press("Invite");
  await admin.fill({
    "Account name": "colleague",
    "Display name": "New Colleague",
    "Mail address": "colleague@example.org",
  });
  await admin.field("user").check();
  await expect(admin.field("Send it by mail too")).toBeChecked();
  await expectAccessible(admin.page, "invite");
  await admin.press("Create link");
  await expect(admin.field("Invitation link")).toHaveValue(/\/invite\?token=/);
  await admin.press("Done");
  const colleague = await visit();
  await colleague.accept((await mailbox.take("colleague@example.org")).link);
  await expect(colleague.sidebarLinks).toHaveText(["Home"]);

  await admin.fill({ "Search accounts": "COLL" });
  await expect(admin.row("admin@example.org")).toBeHidden();
  await expect(admin.page).toHaveURL("/accounts?q=COLL");
  await expect(admin.row("colleague · New Colleague")).toBeVisible();
  await expectAccessible(admin.page, "accounts");
  await admin.press(/^colleague/);
  await admin.press("Edit roles");
  await admin.field("auditor").check();
  await admin.press("Save roles");
  await admin.sees("Roles saved");
  await expectAccessible(admin.page, "account");
  await colleague.page.reload();
  await colleague.open("Audit log");

  await admin.press("Change the address");
  await admin.fill({ "Mail address": "night-shift@example.org" });
  await admin.press("Save");
  await expect(admin.dialog).toContainText("night-shift@example.orgNot verified");

  portal.ageSessions(6);
  await admin.press("Disable");
  await admin.press("Disable account");
  await admin.press("Use your passkey or security key as admin");
  await expect(admin.button("Enable")).toBeVisible();
  await colleague.page.reload();
  await colleague.signIn();
  await colleague.sees("This account cannot sign in this way.");

  await admin.press("Enable");
  await admin.sees("Enabled colleague");
  await admin.press("Remove Passkey");
  await admin.press("Remove sign-in");
  await admin.sees("Sign-in removed");
  await admin.press("Take out of passkeys");
  await admin.press("Take out");
  await admin.sees("colleague is out of passkeys");
  expect(await admin.api("GET", "/accounts/colleague")).toMatchObject({ disabled: false, memberships: [] });
  await admin.press("Delete");
  await admin.press("Delete account");
  await admin.sees("No accounts match");
  await colleague.signIn();
  await colleague.sees("is not registered here");
  await expect.poll(() => colleague.authenticator.credentials()).toEqual([]);
});

test("the only administrator cannot be disabled, and an invitation can be withdrawn", async ({ admin }) => {
  await admin.page.goto("/accounts?open=admin");
  await admin.press("Disable");
  await admin.press("Disable account");
  await expect(admin.dialog.getByRole("alert")).toContainText("administrator");
  await expectAccessible(admin.page, "refused");
  await admin.press("Cancel");
  await expect(admin.button("Disable")).toBeFocused();

  const { link } = await admin.api("POST", "/invitations", { account: "colleague", roles: ["user"] });
  await admin.page.goto("/invitations");
  await expect(admin.row("colleague")).toBeVisible();
  await expectAccessible(admin.page, "invitations");
  await admin.press("Withdraw");
  await admin.press("Withdraw");
  await admin.sees("No open invitations");
  await admin.page.goto(link);
  await admin.sees("This link does not work");
});

test("a role with an exclusion is made in the tree, and decides what its holder sees", async ({
  admin,
  member,
}) => {
  await admin.page.goto("/roles/approver");
  await admin.sees("A built-in role cannot be changed");
  await expectAccessible(admin.page, "built-in-role");
  await admin.open("Roles");
  await expectAccessible(admin.page, "roles");
  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  await admin.press("Add role");
  const rule = (path: string, name: string) =>
    admin.page.getByRole("radiogroup", { name: path, exact: true }).getByRole("radio", { name });
  await rule("mail", "Grant").check();
  await admin.press("Mail");
  await rule("mail:outbox", "Exclude").check();
  await expectAccessible(admin.page, "role");

  await admin.page.getByRole("link", { name: "Home" }).click();
  await admin.sees("Discard unsaved changes?");
  await admin.press("Keep editing");
  await admin.press("Save");
  await admin.sees("Role saved");

  const holder = await member("colleague", ["night-shift"]);
  await expect(holder.sidebarLinks).toHaveText(["Home", "Mail"]);

  await admin.press("Copy");
  await admin.fill({ Name: "day-shift" });
  await admin.press("Add role");
  await expect(admin.page.getByRole("heading", { name: "day-shift" })).toBeVisible();
  await expect(rule("mail:outbox", "Exclude")).toBeChecked();
  await admin.choose("this role", "Delete");
  await admin.press("Delete role");
  await expect(admin.row("night-shift")).toBeVisible();
  await expect(admin.row("day-shift")).toBeHidden();
});

test("an administrator signs everyone else out", async ({ admin, visit }) => {
  const colleague = await visit();
  await colleague.accept(
    (await admin.api("POST", "/invitations", { account: "colleague", roles: ["user"] })).link,
  );
  await admin.open("Sign-ins");
  await expect(admin.row("colleague")).toBeVisible();
  await admin.press("Sign everyone out");
  await admin.fill({ Reason: "A laptop was stolen" });
  await expectAccessible(admin.page, "sign-everyone-out");
  await admin.press("Sign everyone out");
  await expect(admin.row("colleague")).toBeHidden();
  await expect(admin.row("This session")).toBeVisible();
  await colleague.page.reload();
  await expect(colleague.page).toHaveURL(/\/login/);
});
