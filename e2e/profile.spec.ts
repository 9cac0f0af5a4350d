import { Authenticator } from "./support/authenticator";
import { expect, expectAccessible, test } from "./support/fixtures";

test("a key is added, renamed and removed, and the browser is told", async ({ admin }) => {
  await admin.page.getByRole("link", { name: "Your profile" }).click();
  const keys = admin.page.getByRole("region", { name: "Passkeys, security keys" }).getByRole("listitem");
  const [{ name }] = (await admin.api("GET", "/me/profile")).memberships[0].keys;
  await admin.choose(name, "Rename");
  await admin.fill({ Name: "Laptop" });
  await admin.press("Rename");
  await admin.choose("Laptop", "Remove");
  await admin.press("Remove sign-in");
  await expect(admin.dialog.getByRole("alert")).toContainText(/sign in/);
  await admin.press("Cancel");

  await admin.authenticator.setTouched(false);
  const securityKey = await Authenticator.attach(admin.page, "security-key");
  await admin.press("Add sign-in");
  await admin.press(/^(Create passkey|Register security key)$/);
  await expect(keys).toHaveText([/Laptop.*Synced.*Last used/, /Not synced.*Never used/]);
  await expectAccessible(admin.page, "profile");

  await admin.choose("Laptop", "Remove");
  await admin.press("Remove sign-in");
  await expect(keys).toHaveCount(1);
  await expect.poll(() => admin.authenticator.credentials()).toEqual([]);
  expect(await securityKey.credentials()).toHaveLength(1);
});

test("another session can be ended", async ({ admin, visit }) => {
  const elsewhere = await visit();
  await elsewhere.authenticator.copyFrom(admin.authenticator);
  await elsewhere.page.goto("/login");
  await elsewhere.signIn();
  await elsewhere.isHomeAs("admin");

  await admin.page.goto("/profile");
  await admin.press("End session");
  await admin.sees("Session ended");
  await elsewhere.page.reload();
  await expect(elsewhere.page).toHaveURL("/login");
});
