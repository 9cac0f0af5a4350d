import { Authenticator } from "./support/authenticator";
import { expect, expectAccessible, test } from "./support/fixtures";

const ENROL = /^(Create passkey|Register security key)$/;

/** Puts the person's first key out of reach, and a security key in its place. */
async function takeSpare(person) {
  await person.authenticator.setTouched(false);
  return Authenticator.attach(person.page, "security-key");
}

test.describe("on a portal without settings", () => {
  test.use({ smtp: false });

  test("the main job works for someone who types only what is required", async ({
    portal,
    mailbox,
    visit,
  }) => {
    const [admin, colleague] = [await visit(), await visit({ key: "security-key" })];
    let spare;

    await test.step("set up", async () => {
      await admin.page.goto(await portal.setupLink());
      await admin.fill({ "Account name": "admin" });
      await admin.press(ENROL);
      await expect(admin.field("Mail address")).toHaveAttribute("aria-invalid", "true");
      await admin.fill({ "Mail address": "admin@example.org" });
      await admin.press(ENROL);
      await admin.isHomeAs("admin");
    });

    await test.step("add a spare security key", async () => {
      spare = await takeSpare(admin);
      await admin.page.getByRole("link", { name: "Add a spare" }).click();
      await admin.press(ENROL);
      await admin.sees("Added to your account");
      await spare.setTouched(false);
      await admin.authenticator.setTouched(true);
    });

    await test.step("add a mail connection", async () => {
      await admin.page.goto("/");
      await admin.page.getByRole("link", { name: "Add connection" }).click();
      await admin.fill({ Name: "Office relay", Host: "127.0.0.1", "Sender address": "keys@example.org" });
      // The server dictates these two.
      await admin.fill({ Port: `${mailbox.port}` });
      await admin.field("Encryption").selectOption("none");
      await admin.press("Save connection");
      await expect(admin.row("Office relay")).toContainText("Default");
      expect((await mailbox.take("admin@example.org")).subject).toMatch(/security key was added/);
    });

    await test.step("add a FIDO2 service", async () => {
      await admin.open("Identity services");
      await admin.press("Add service");
      await admin.fill({ Name: "Staff keys" });
      await admin.press("Add service");
      await expect(admin.page.getByRole("heading", { level: 1, name: "Staff keys" })).toBeVisible();
      await admin.signOut();
    });

    await test.step("a colleague registers and confirms by mail", async () => {
      await colleague.register("colleague", "Staff keys");
      await colleague.page.goto((await mailbox.take("colleague@example.org")).link);
      await colleague.press("Confirm my address");
      await colleague.sees("Your address is confirmed");
    });

    await test.step("approve from the notice's link, in two clicks after signing in", async () => {
      await admin.page.goto((await mailbox.take("admin@example.org")).link);
      await admin.signIn();
      await admin.press("Approve");
      await expect(admin.page.getByRole("dialog", { name: "Approve colleague" })).toBeVisible();
      await admin.press("Approve");
      await admin.sees("Approved colleague");
    });

    await test.step("the colleague signs in, and so does the spare", async () => {
      expect((await mailbox.take("colleague@example.org")).text).toMatch(/You can sign in now/i);
      await colleague.page.goto("/login");
      await colleague.signIn();
      await colleague.isHomeAs("colleague");

      await admin.signOut();
      await admin.authenticator.setTouched(false);
      await spare.setTouched(true);
      await admin.signIn();
      await admin.isHomeAs("admin");
      await admin.sees("Losing one will not lock you out");
      expect((await admin.api("GET", "/attention")).items).toEqual([]);
      expect((await admin.api("GET", "/me")).roles).toEqual(["admin"]);
    });
  });
});

test("a spare in another service gets the account's roles, and signs in", async ({ admin }) => {
  await admin.page.goto("/profile");
  await takeSpare(admin);
  await admin.press("Add sign-in");
  await admin.chooseService("security-keys");
  await expect(admin.dialog).toContainText("In security-keys you will have: admin");
  await expectAccessible(admin.page, "spare");
  await admin.press(ENROL);
  await admin.sees("Added to your account");
  await admin.signOut();
  await admin.signInWith("Security key");
  await admin.isHomeAs("admin");
  expect(await admin.api("GET", "/me")).toMatchObject({ roles: ["admin"], services: ["security-keys"] });
});

test("leaving someone without a role is said before the button, shown afterwards, and mended in place", async ({
  admin,
  visit,
}) => {
  const colleague = await visit();
  await colleague.register("colleague");
  await admin.page.goto("/registrations");
  await admin.row("colleague").getByText("colleague", { exact: true }).click();
  await admin.press("Approve");
  await expect(admin.field("user")).toBeChecked();
  await expect(admin.button("Approve")).toBeDisabled();
  await admin.field("Approve without a confirmed address").check();
  await admin.field("user").uncheck();
  await expect(admin.page.getByText("colleague will not be able to sign in yet")).toBeInViewport();
  await expectAccessible(admin.page, "approve-without-role");
  await admin.press("Approve");
  await admin.sees("Approved colleague");

  await admin.page.goto("/");
  await admin.page.getByRole("link", { name: "colleague cannot sign in" }).click();
  await expect(admin.dialog).toContainText('The account needs a role in "passkeys"');
  await expectAccessible(admin.page, "cannot-sign-in");
  await admin.press("Give a role");
  await admin.press("Save roles");
  await expect(admin.dialog.getByText("Active")).toBeVisible();
  await colleague.page.goto("/login");
  await colleague.signIn();
  await colleague.isHomeAs("colleague");
});

test("an invitation with its defaults lets the person in, and a hopeless request has no Approve button", async ({
  portal,
  admin,
  visit,
}) => {
  const newcomer = await visit();
  await admin.page.goto("/invitations");
  await admin.press("Invite");
  await admin.fill({ "Account name": "newcomer", "Mail address": "newcomer@example.org" });
  await admin.field("user").uncheck();
  await expect(admin.page.getByText("newcomer will not be able to sign in yet")).toBeInViewport();
  await expectAccessible(admin.page, "invite-without-role");
  await admin.press("Cancel");
  await admin.press("Invite");
  await admin.fill({ "Account name": "Admin" });
  await admin.press("Create link");
  await expect(admin.field("Account name")).toHaveAccessibleDescription(/The account "admin" exists/);
  await admin.press("I mean that account's owner");
  await expect(admin.page.getByText("with all of its roles")).toBeInViewport();
  await expectAccessible(admin.page, "invite-taken-name");
  await admin.fill({ "Account name": "newcomer" });
  await admin.press("Create link");
  await newcomer.accept(await admin.field("Invitation link").inputValue());
  await newcomer.isHomeAs("newcomer");

  await (await visit()).register("newcomer");
  await admin.press("Done");
  await admin.page.goto("/registrations");
  await admin.row("newcomer").getByText("newcomer", { exact: true }).click();
  await expect(admin.dialog.getByRole("button", { name: "Reject" })).toBeVisible();
  await expect(admin.dialog.getByRole("button", { name: "Approve" })).toHaveCount(0);

  portal.execute(`DELETE FROM "MailConnection"`);
  await admin.api("POST", "/invitations", {
    account: "mailed",
    email: "mailed@example.org",
    roles: ["user"],
    send: true,
  });
  portal.ageSessions(6);
  await admin.page.goto("/outbox");
  await admin.row("mailed@example.org").getByText("You are invited").click();
  await admin.press("Sign in to read it");
  await admin.press("Use your passkey or security key as admin");
  await expect(admin.field("The mail's link")).toHaveValue(/invite\?token=/);
});
