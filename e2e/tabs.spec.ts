// The pages sign out through next-auth, which also tells the browser's other tabs.
import { expect, test } from "./support/fixtures";

async function secondTab(admin, address = "/") {
  const tab = await admin.newTab();
  await tab.page.goto(address);
  await expect(tab.button("Sign out")).toBeVisible();
  return tab;
}

/** A portal that takes every read, and cannot end a session. */
const KEEP_SESSIONS = `CREATE TRIGGER "keep" BEFORE DELETE ON "Session" BEGIN SELECT RAISE(ABORT, 'kept'); END`;

test("a sign-out ends the session, is audited once, and takes the other tabs with it", async ({
  admin,
  visit,
}) => {
  const other = await secondTab(admin, "/accounts");
  const cookies = await admin.page.context().cookies();
  const signOut = admin.page.waitForRequest("**/api/auth/signout");
  await admin.signOut();
  await signOut;
  await expect(other.page).toHaveURL("/login?next=%2Faccounts");

  const copy = (await visit()).page.context();
  await copy.addCookies(cookies);
  expect((await copy.request.get("/api/v1/me")).status()).toBe(401);
  await admin.signIn();
  await admin.isHomeAs("admin");
  const { items } = await admin.api("GET", "/audit");
  expect(items.filter(({ action }) => action === "login.signed_out")).toMatchObject([{ actor: "admin" }]);
});

test("a tab with input is covered at each sign-out, and goes on after a sign-in in either tab", async ({
  admin,
}) => {
  await admin.open("Roles");
  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  const cover = admin.page.getByText("Your session has ended");

  const other = await secondTab(admin);
  await other.signOut();
  await expect(cover).toBeVisible();
  await other.signIn();
  await other.isHomeAs("admin");
  await expect(cover).toBeHidden();

  await other.signOut();
  await expect(cover).toBeVisible();
  await admin.authenticator.copyFrom(other.authenticator);
  await admin.page.bringToFront();
  await admin.press("Use your passkey or security key as admin");
  await expect(cover).toBeHidden();
  await expect(admin.field("Name")).toHaveValue("night-shift");

  await (await secondTab(admin)).signOut();
  await expect(cover).toBeVisible();
});

test("someone else's sign-in does not uncover a tab", async ({ admin, member }) => {
  const colleague = await member("colleague", ["user"]);
  await admin.open("Roles");
  await admin.press("Add role");
  await admin.fill({ Name: "night-shift" });
  const other = await secondTab(admin);
  await other.signOut();
  await admin.sees("Your session has ended");
  await other.authenticator.copyFrom(colleague.authenticator);

  const checked = admin.page.waitForResponse(
    async (response) => response.url().endsWith("/api/auth/session") && "user" in (await response.json()),
  );
  await other.signIn();
  await other.isHomeAs("colleague");
  await checked;
  await admin.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
  await admin.sees("Your session has ended");
});

test("a sign-out that the database refuses says so, and every tab stays", async ({ admin, portal }) => {
  const other = await secondTab(admin);
  // Both attempts then fall into one second, so next-auth writes the same message twice.
  await admin.page.clock.setFixedTime(new Date());
  portal.execute(KEEP_SESSIONS);
  await admin.press("Sign out");
  await admin.sees("Signing out failed");
  expect(admin.faults.splice(0)).toEqual([expect.stringContaining("status of 500")]);
  await other.open("Roles");

  portal.execute(`DROP TRIGGER "keep"`);
  await admin.signOut();
  await expect(other.page).toHaveURL("/login?next=%2Froles");
});

test("a sign-out that next-auth refuses says so", async ({ admin }) => {
  await admin.page.route("**/api/auth/csrf", (route) => route.fulfill({ json: { csrfToken: "stale" } }));
  await admin.press("Sign out");
  await admin.sees("You are still signed in");
  await admin.open("Roles");
});

test("a page that can no longer fetch its scripts, as after an upgrade, still signs out", async ({
  admin,
}) => {
  await admin.page.reload();
  await admin.isHomeAs("admin");
  await admin.sees("Sign-ins in 30 days");
  await expect(admin.page.locator('[aria-busy="true"]')).toHaveCount(0);
  await admin.page.route("**/_next/static/chunks/*.js", (route) => route.fulfill({ status: 404 }));
  const signOut = admin.page.waitForResponse("**/api/v1/logout");
  await admin.page.route("**/login", (route) =>
    route.fulfill({ contentType: "text/html", body: "The login" }),
  );
  await admin.press("Sign out");
  await signOut;
  await admin.sees("The login");
  expect((await admin.page.request.get("/api/v1/me")).status()).toBe(401);
});

test("a tab whose check fails stays where it is", async ({ admin }) => {
  await admin.page.route("**/api/auth/session", (route) => route.fulfill({ json: {} }));
  const other = await admin.newTab();
  await other.page.goto("/login");
  const confirmed = admin.page.waitForResponse("**/api/v1/me");
  await other.signIn();
  await confirmed;
  await admin.page.bringToFront();
  await admin.open("Roles");
});

test("next-auth's session check does not keep an idle session alive", async ({ admin, portal }) => {
  await admin.page.goto("/healthz");
  const check = async () => (await admin.page.request.get("/api/auth/session")).json();
  portal.ageSessions(20);
  expect(await check()).toMatchObject({ user: { name: "admin" } });
  portal.ageSessions(20);
  expect(await check()).toEqual({});
});
