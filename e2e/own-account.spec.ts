import { expect, expectAccessible, test } from "./support/fixtures";

test("people choose a display name, and verify and change their address", async ({
  admin,
  visit,
  mailbox,
}) => {
  await admin.page.goto("/profile");
  await admin.press("Add your display name");
  await admin.fill({ "Display name": "Night Shift" });
  await admin.press("Save");
  await expect(admin.button("Change your display name")).toBeVisible();
  await expectAccessible(admin.page, "profile-unverified");

  await admin.press("Verify");
  const { link: replaced } = await mailbox.take("admin@example.org");
  await admin.press("Change your address");
  await admin.fill({ "New address": "night@example.org" });
  await admin.press("Mail me a link");
  await admin.sees("Open the link in the mail to night@example.org");
  await mailbox.take("night@example.org");
  await expectAccessible(admin.page, "profile-pending");
  await admin.press("Resend");

  const phone = await visit();
  await phone.page.goto(replaced);
  await phone.sees("This link does not work");
  await phone.page.goto((await mailbox.take("night@example.org")).link);
  await phone.sees("Is this your account?");
  await expectAccessible(phone.page, "confirm-address");
  expect((await admin.api("GET", "/me/profile")).email).toBe("admin@example.org");
  await phone.press("Confirm my address");
  await phone.sees("Your address is verified");
  expect((await mailbox.take("admin@example.org")).subject).toContain("has changed");
  await admin.page.reload();
  await admin.sees("night@example.orgVerified");
});

test("an administrator marks an address as verified, and renames an account", async ({ admin, member }) => {
  const colleague = await member("colleague", ["user"]);
  await admin.api("POST", "/applications", {
    name: "wiki",
    type: "forward-auth",
    url: "https://wiki.example.org",
    roles: ["user"],
  });
  await admin.page.goto("/accounts?open=colleague");
  await admin.press("Change the display name");
  await admin.fill({ "Display name": "Day Shift" });
  await admin.press("Save");
  await expect(admin.dialog).toContainText("Display nameDay Shift");
  await admin.press("Change the address");
  await admin.fill({ "Mail address": "day@example.org" });
  await admin.field("Mark as verified").check();
  await expectAccessible(admin.page, "mark-verified");
  await admin.press("Save");
  await expect(admin.dialog).toContainText("day@example.orgVerified");
  await admin.press("Change the address");
  await admin.fill({ "Mail address": "other@example.org" });
  await expect(admin.field("Mark as verified")).not.toBeChecked();
  await admin.press("Save");
  await expect(admin.dialog).toContainText("other@example.orgNot verified");

  await admin.press("Rename the account");
  await expect(admin.dialog).toContainText("colleague can open wiki");
  await admin.fill({ "Account name": "day-shift" });
  await expectAccessible(admin.page, "rename-account");
  await admin.press("Rename");
  await expect(admin.page).toHaveURL("/accounts?open=day-shift");
  await expect(admin.dialog).toContainText("Account nameday-shift");
  expect((await colleague.api("GET", "/me")).account).toBe("day-shift");
  await admin.page.goto("/accounts?q=day+shift");
  await expect(admin.row("day-shift · Day Shift")).toBeVisible();
  await expectAccessible(admin.page, "accounts-display-name");
});
