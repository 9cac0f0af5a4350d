import { expect, expectAccessible, test } from "./support/fixtures";

const password = "copper meadow 19 folding stair";

test("the login page has one button, no field and no internal name", async ({ admin }) => {
  const { page } = admin;
  await admin.signOut();
  const main = page.getByRole("main");
  await expect(main.getByRole("button")).toHaveText(["Sign in with a passkey or security key"]);
  await expect(main.getByRole("textbox")).toHaveCount(0);
  await expectAccessible(page, "login-folded");
  await admin.showOtherWays();
  await expect(main.getByRole("button")).toHaveText([/^Sign in with/, /^Passkey/, /^Security key/]);
  await expectAccessible(page, "login-unfolded");
  await expect(main).not.toContainText("security-keys");
});

test("the name is asked for at once if every service needs it, and otherwise once a key does", async ({
  admin,
}) => {
  const needName = (name) =>
    admin.api("PATCH", `/identity-services/${name}`, { fido: { requireAccount: true } });
  await needName("passkeys");
  await admin.signOut();
  await admin.signIn();
  await expect(admin.field("Account name")).toBeFocused();
  await admin.fill({ "Account name": "admin" });
  await admin.signIn();
  await admin.isHomeAs("admin");

  await needName("security-keys");
  await admin.signOut();
  await admin.fill({ "Account name": "admin" });
  await admin.signIn();
  await admin.isHomeAs("admin");
});

test("password and security key are set up in one step, and one invitation enrols both", async ({
  admin,
  visit,
}) => {
  await admin.page.goto("/identity-services?do=add");
  await admin.fill({ Name: "staff", Label: "Staff password" });
  await admin.field("Password and security key").check();
  await expect(admin.field("OpenID Connect")).toBeInViewport();
  await expectAccessible(admin.page, "new-service");
  await admin.press("Add service");
  await expect(admin.field("Second factor")).toHaveValue("staff-key");
  const { link } = await admin.api("POST", "/invitations", {
    account: "colleague",
    service: "staff",
    roles: ["user"],
  });

  const colleague = await visit({ key: "security-key" });
  await colleague.page.goto(link);
  await colleague.fill({ "New password": password });
  await colleague.press("Set password");
  await colleague.sees("Set up so far: Staff password");
  await expectAccessible(colleague.page, "invitation-second-step");
  // Whoever leaves now is led back from the login.
  await colleague.page.goto("/login");
  await colleague.page.getByRole("link", { name: "Go on with your invitation" }).click();
  await colleague.press("Register security key");
  await colleague.isHomeAs("colleague");

  for (const isRemembered of [false, true]) {
    await colleague.signOut();
    if (!isRemembered) {
      await colleague.signIn();
      await colleague.sees("Start with your first one");
    }
    await colleague.fill({ "Account name": "colleague", "Staff password": password });
    await colleague.press("Sign in with password");
    await colleague.press("Continue with Security key");
    await colleague.isHomeAs("colleague");
  }
});

test("a service's link leads to its registration, whose last page outlasts a reload and corrects the address", async ({
  admin,
  visit,
  mailbox,
}) => {
  await admin.page.goto("/identity-services/passkeys");
  const link = await admin.page.getByRole("textbox", { name: "Registration link" }).inputValue();
  const colleague = await visit();
  await colleague.page.goto(link);
  await expect(colleague.page.getByRole("main").getByRole("radio")).toHaveCount(1);
  await colleague.fill({ "Account name": "colleague", "Mail address": "colleauge@example.org" });
  await colleague.press("Create passkey");
  await colleague.sees("Check your mail");
  await colleague.page.reload();
  await colleague.sees("colleauge@example.org");
  await expectAccessible(colleague.page, "check-your-mail");

  await colleague.press("Correct the address");
  await colleague.fill({ "Mail address": "colleague@example.org" });
  await colleague.press("Send the mail there");
  await colleague.sees("Open the link in the mail to colleague@example.org");
  await mailbox.take("colleague@example.org");
  await colleague.press("Send it again");
  const token = new URL((await mailbox.take("colleague@example.org")).link).searchParams.get("token");
  await colleague.api("POST", "/registrations/confirm", { token });
  await colleague.page.reload();
  await colleague.sees("Your request is waiting");
});
