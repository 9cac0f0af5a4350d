import { expect, expectAccessible, test } from "./support/fixtures";

const mails = {
  "Confirmation mail": "Please confirm",
  "Notice to approvers": "New request from",
  "Approval mail": "Welcome aboard",
};

test("from the set-up link to a colleague's sign-in, and through a restart", async ({
  portal,
  mailbox,
  visit,
}) => {
  const admin = await visit();
  const colleague = await visit({ key: "security-key" });

  await test.step("the set-up link makes an administrator", async () => {
    await admin.page.goto(await portal.setupLink());
    await admin.fill({ "Account name": "admin", "Mail address": "admin@example.org" });
    await expectAccessible(admin.page, "set-up");
    await admin.press("Create passkey");
    await admin.isHomeAs("admin");
  });

  await test.step("the administrator adds a FIDO2 service and edits its three mails", async () => {
    await admin.open("Identity services");
    await admin.press("Add service");
    await admin.fill({ Name: "staff-keys" });
    await admin.press("Add service");
    for (const [tab, subject] of Object.entries(mails)) {
      await admin.page.getByRole("tab", { name: tab }).click();
      await expect(admin.page.getByRole("tabpanel", { name: tab })).toBeVisible();
      await admin.fill({ Subject: `${subject} $<account_name>` });
    }
    await admin.press("Save");
    await admin.sees("Service saved");
  });

  await test.step("a colleague registers a security key and confirms their address", async () => {
    await colleague.register("colleague", "staff-keys");
    await expectAccessible(colleague.page, "registered");
    const mail = await mailbox.take("colleague@example.org");
    expect(mail.subject).toBe("Please confirm colleague");
    await colleague.page.goto(mail.link);
    await colleague.press("Confirm my address");
    await colleague.sees("Your address is confirmed");
    await expectAccessible(colleague.page, "confirmed");
  });

  await test.step("the administrator follows the notice's link, signs in and approves", async () => {
    const mail = await mailbox.take("admin@example.org");
    expect(mail.subject).toBe("New request from colleague");
    await admin.page.goto("/");
    await admin.sees("1 registration is waiting for approval");
    await expectAccessible(admin.page, "home");
    await admin.signOut();
    await admin.page.goto(mail.link);
    await admin.signIn();
    await expect(admin.dialog).toContainText("colleague@example.org");
    await expectAccessible(admin.page, "registration");
    await admin.press("Approve");
    await admin.field("approver").check();
    await expectAccessible(admin.page, "approve");
    await admin.press("Approve");
    await admin.sees("Nobody is waiting");
  });

  await test.step("the colleague signs in, and sees only what the role allows", async () => {
    expect((await mailbox.take("colleague@example.org")).subject).toBe("Welcome aboard colleague");
    await colleague.page.goto("/login");
    await colleague.signInWith("staff-keys");
    await colleague.isHomeAs("colleague");
    await expect(colleague.sidebarLinks).toHaveText(["Home", "People"]);
    await colleague.open("Accounts");
    await expect(colleague.areaTabs).toHaveText(["Accounts", "Registrations", "Roles"]);
    await colleague.page.goto("/audit");
    await colleague.sees("This page is not open to you");
    await expectAccessible(colleague.page, "no-permission");
    await colleague.signOut();
  });

  await test.step("after a restart it is all still there", async () => {
    await admin.page.goto("about:blank");
    await colleague.page.goto("about:blank");
    await portal.stop();
    await portal.start();
    await colleague.page.goto("/login");
    await colleague.signIn();
    await colleague.isHomeAs("colleague");
    await admin.page.goto("/identity-services/staff-keys?tab=approved");
    await expect(admin.field("Subject")).toHaveValue("Welcome aboard $<account_name>");
  });
});
