import { expect, expectAccessible, test } from "./support/fixtures";

test("at another address the pages name both addresses and the setting, and offer no prompt", async ({
  portal,
  visit,
}) => {
  const visitor = await visit();
  const other = `http://127.0.0.1:${portal.port}`;
  for (const link of [await portal.setupLink(), `${portal.url}/register`, `${portal.url}/login`]) {
    await visitor.page.goto(link.replace(portal.url, other));
    for (const text of [other, portal.url, "KEYSTEAD_URL"]) await visitor.sees(text);
    await expect(visitor.page.getByRole("main").getByRole("button")).toHaveCount(0);
  }
  await expectAccessible(visitor.page, "wrong-address");
  await visitor.page.getByRole("link", { name: "Go to the portal's address" }).click();
  await expect(visitor.signInButton).toBeVisible();
  await expectAccessible(visitor.page, "login");
  await visitor.page.goto("/no-such-page");
  await visitor.sees("There is no such page");
  await expectAccessible(visitor.page, "not-found");
  expect((await visitor.page.request.get("/roles/100%")).status()).toBe(404);
});

test("after a refused prompt the same button works, and leads only to the portal's own pages", async ({
  admin,
}) => {
  await admin.signOut();
  await admin.page.goto("/login?next=//localhost:1/accounts");
  await admin.authenticator.setVerifies(false);
  await admin.signIn();
  await admin.sees("The prompt was cancelled");
  await admin.authenticator.setVerifies(true);
  await admin.signIn();
  await admin.isHomeAs("admin");
});

test("of two tabs that start a login the first can finish last, and a sign-out reaches both", async ({
  admin,
}) => {
  await admin.signOut();
  const second = await admin.newTab();
  await second.page.goto("/login");

  // The first tab holds its challenge, but prompts only once the second has signed in.
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  let held = false;
  await admin.page.route("**/login/options", async (route) => {
    const response = await route.fetch();
    held = true;
    await released;
    await route.fulfill({ response });
  });
  await admin.signIn();
  await expect.poll(() => held).toBe(true);
  await second.signIn();
  await second.isHomeAs("admin");
  await admin.authenticator.copyFrom(second.authenticator);
  await admin.page.bringToFront();
  release();
  await admin.isHomeAs("admin");

  await second.signOut();
  await expect(admin.signInButton).toBeVisible();
});

test("autofill signs in, also after the page has been open for longer than the timeout", async ({
  admin,
  visit,
}) => {
  await admin.api("PATCH", "/identity-services/passkeys", { fido: { timeout: 4 } });
  const visitor = await visit({ autofill: true });
  await visitor.authenticator.copyFrom(admin.authenticator);
  await visitor.authenticator.setTouched(false);
  await visitor.page.goto("/profile");
  await expect(visitor.field("Account name")).toHaveAttribute("autocomplete", "username webauthn");
  for (let renewals = 0; renewals < 2; renewals++) await visitor.page.waitForResponse("**/login/options");
  await visitor.authenticator.setTouched(true);
  await expect(visitor.page.getByRole("heading", { name: "Your profile" })).toBeVisible();
});

test("a service that requires the account asks for its name", async ({ admin }) => {
  await admin.api("PATCH", "/identity-services/passkeys", { fido: { requireAccount: true } });
  await admin.signOut();
  await admin.signInWith("Passkey");
  await expect(admin.field("Account name")).toHaveAccessibleDescription(/Enter the name of your account/);
  await admin.fill({ "Account name": "ADMIN" });
  await admin.field("Account name").press("Enter");
  await admin.isHomeAs("admin");
});

test("a login with a second factor leads through both steps", async ({ admin, visit }) => {
  await admin.api("POST", "/identity-services", { name: "second", type: "fido", secondFactor: true });
  await admin.api("POST", "/identity-services", {
    name: "first",
    type: "fido",
    secondFactorService: "second",
  });
  const { link } = await admin.api("POST", "/invitations", {
    account: "night-shift",
    service: "first",
    roles: ["user"],
  });

  // One security key holds the credentials of both services.
  const visitor = await visit({ key: "security-key" });
  await visitor.page.goto(link);
  await visitor.press("Register security key");
  await visitor.sees("One more step");
  await visitor.press("Register security key");
  await visitor.isHomeAs("night-shift");
  await visitor.signOut();

  await visitor.showOtherWays();
  await visitor.fill({ "Account name": "night-shift" });
  await visitor.signInWith("first");
  await expect(visitor.button("Continue with Security key")).toBeVisible();
  await expectAccessible(visitor.page, "second-step");
  await visitor.page.reload();
  await visitor.press("Continue with Security key");
  await visitor.isHomeAs("night-shift");

  await admin.open("Identity services");
  await expect(
    admin.page.getByRole("region", { name: "How people sign in" }).getByRole("listitem"),
  ).toHaveText(["passkeys", "security-keys", "firstsecond"]);
  await expectAccessible(admin.page, "services");
});

test("an old or ended session asks for the key in place, and the change goes through", async ({
  admin,
  portal,
}) => {
  await admin.open("Settings");
  await admin.fill({ "Invitations expire after": "0" });
  await admin.press("Save");
  await expect(admin.field("Invitations expire after")).toHaveAccessibleDescription(/from 1 to 720/);
  await expectAccessible(admin.page, "settings");

  for (const [minutes, title] of [
    [6, "Confirm that it is you"],
    [31, "Your session has ended"],
  ] as const) {
    await admin.fill({ "Invitations expire after": `${minutes}` });
    portal.ageSessions(minutes);
    await admin.press("Save");
    await admin.sees(title);
    await expectAccessible(admin.page, `sign-in-after-${minutes}`);
    await admin.press("Use your passkey or security key as admin");
    await expect(admin.page.getByText("Unsaved changes")).toBeHidden();
    await expect(admin.page.getByRole("dialog")).toBeHidden();
    expect(await admin.api("GET", "/settings")).toMatchObject({ invitationHours: minutes });
  }
});

test("the command line's invitation is the way back in, and works once", async ({ admin, portal, visit }) => {
  const link = await portal.command("invite", "admin");
  const newDevice = await visit();
  await newDevice.page.goto(link);
  await newDevice.sees("Add a sign-in to your account");
  await expectAccessible(newDevice.page, "invitation");
  await newDevice.accept(link);
  await newDevice.isHomeAs("admin");
  await admin.page.goto(link);
  await admin.sees("This link does not work");
});
