import { startDirectory } from "../test/support/directory";
import { startProvider } from "../test/support/provider";
import { test as base, expect, expectAccessible } from "./support/fixtures";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async directory({}, use) {
    const directory = await startDirectory();
    await use(directory);
    await directory.stop();
  },
  async provider({ portal }, use) {
    const provider = await startProvider(portal.url);
    await use(provider);
    await provider.stop();
  },
});

const password = "four walnuts rolled uphill";
const unconfirmed = { confirmation: { enabled: false } };

async function addService(admin, name, type) {
  await admin.open("Identity services");
  await admin.press("Add service");
  await admin.fill({ Name: name });
  await admin.field(type).check();
  await admin.press("Add service");
  await expect(admin.page.getByRole("heading", { level: 1, name })).toBeVisible();
}

async function save(admin) {
  await admin.press("Save");
  await expect(admin.page.getByText("Unsaved changes")).toBeHidden();
}

async function logInThere(page, subject) {
  await page.getByLabel("Subject").fill(subject);
  await page.getByRole("button", { name: "Log in there" }).click();
}

test("a password, then a security key that is asked for on the way", async ({ admin, visit }) => {
  await admin.api("PATCH", "/identity-services/security-keys", { secondFactor: true, mail: unconfirmed });
  const service = { name: "passwords", type: "password", secondFactorService: "security-keys" };
  await admin.api("POST", "/identity-services", service);
  const { link } = await admin.api("POST", "/invitations", {
    account: "colleague",
    service: "passwords",
    roles: ["user"],
  });

  const colleague = await visit({ key: "security-key" });
  await colleague.page.goto(link);
  await colleague.fill({ "New password": "password1" });
  await colleague.press("Set password");
  await expect(colleague.field("New password")).toHaveAccessibleDescription(/common password/);
  await expectAccessible(colleague.page, "set-password");
  await colleague.fill({ "New password": password });
  await colleague.press("Set password");
  await colleague.sees("One more step");
  // Without the invitation, the second step has to be asked for.
  await admin.api("DELETE", `/invitations/${(await admin.api("GET", "/invitations")).items[0].id}`);
  await colleague.page.goto("/login");
  await colleague.press("Set up Security key");
  await colleague.press("Register security key");
  await colleague.sees("Your request was sent");

  await admin.open("Registrations");
  await admin.press(/^colleague/);
  await admin.press("Approve");
  await admin.sees("There are no roles to choose");
  await admin.press("Approve");
  await admin.sees(/^Approved ./);

  await colleague.page.goto("/profile");
  await colleague.press("Start again");
  await colleague.showOtherWays();
  await colleague.fill({ "Account name": "colleague", Password: "a guess" });
  await colleague.press("Sign in with password");
  await colleague.sees("The name or the password is not right.");
  await expectAccessible(colleague.page, "login-with-password");
  await colleague.fill({ Password: password });
  await colleague.press("Sign in with password");
  await colleague.press("Continue with Security key");
  await colleague.choose("Password", "Change");
  await colleague.fill({ "Present password": password, "New password": `${password} again` });
  await colleague.press("Change password");
  await colleague.sees("Password changed");

  await admin.open("Sign-ins");
  await admin.page.getByRole("tab", { name: "History" }).click();
  await expect(admin.row("The password is wrong.")).toContainText("colleague");
  await expectAccessible(admin.page, "login-history");
});

test("an administrator requires a directory, then a passkey, without locking themselves out", async ({
  admin,
  directory,
  portal,
}) => {
  await directory.add("chief", "operators");
  await admin.api("POST", "/keystores", { name: "directory-ca", kind: "truststore", file: directory.cert });
  await admin.api("POST", "/identity-services", {
    name: "device",
    type: "fido",
    secondFactor: true,
    fido: { protocol: "passkey" },
  });
  await addService(admin, "directory", "LDAP");
  const { host, bindDn, userBase, groupBase } = directory.service.ldap;
  await admin.fill({
    Host: host,
    Port: `${directory.securePort}`,
    "Bind DN": bindDn,
    "Search base": userBase,
  });
  await admin.fill({ "Bind password": directory.service.secret, "A name to look up": "chief" });
  await admin.press("Test");
  await admin.sees(/is not trusted/);
  await admin.field("Truststore").selectOption("directory-ca");
  await admin.field("Roles from groups").check();
  await admin.press("Add mapping");
  await admin.fill({ "Group base": groupBase, Group: "operators" });
  await admin.field("Role").selectOption("admin");
  await admin.press("Test");
  await admin.sees("Its roles would be: admin.");
  await save(admin);
  await expect(admin.field("Bind password")).toHaveValue("");

  await admin.field("Required").check();
  await admin.field("Second factor").selectOption("device");
  const preview = admin.page.getByRole("region", { name: "Resulting login path" });
  await expect(preview.getByRole("listitem")).toHaveText(["directorydevice"]);
  await expect(preview).toContainText("You yourself lack directory and device");
  await admin.press("Save");
  await admin.sees("After this change no administrator could sign in");
  await expectAccessible(admin.page, "ldap-service");
  await admin.press("Set up directory for me");
  await admin.fill({ "Name in the directory": "chief", "Password in the directory": "password of chief" });
  await admin.press("Link directory account");
  await admin.press("Set up device for me");
  await admin.press("Create passkey");
  await expect(preview).toContainText("Everyone who can sign in now still could.");
  await save(admin);

  await admin.signOut();
  await admin.fill({ "Account name": "chief", "Directory password": "password of chief" });
  await admin.press("Sign in with password");
  await admin.press("Continue with Passkey");
  await admin.isHomeAs("admin");

  await directory.remove("chief");
  await admin.signOut();
  await admin.accept(await portal.command("recover"));
  await admin.sees("The portal is in recovery");
});

test("a provider, then a security key; and a fresh sign-in there leaves the page as it is", async ({
  admin,
  visit,
  provider,
  portal,
}) => {
  provider.people["subject-1"] = { preferred_username: "colleague", realm_access: { roles: ["ops"] } };
  provider.people["subject-2"] = { preferred_username: "admin", realm_access: { roles: ["ops"] } };
  await admin.api("PATCH", "/identity-services/security-keys", { secondFactor: true });
  await addService(admin, "company", "OpenID Connect");
  await admin.fill({
    Issuer: `${provider.issuer}/`,
    "Client ID": "keystead",
    "Client secret": provider.service.secret,
  });
  await admin.field("Roles from groups").check();
  await admin.press("Add mapping");
  await admin.fill({ "Groups claim": "realm_access.roles", Group: "ops" });
  await admin.field("Role").selectOption("auditor");
  await admin.field("Second factor").selectOption("security-keys");
  await admin.press("Test");
  await admin.sees('It accepts the client "keystead" and its secret.');
  await expectAccessible(admin.page, "oidc-service");
  await save(admin);

  const namesake = await visit();
  for (const [subject, refusal] of [
    ["", "did not succeed"],
    ["subject-2", "You are not allowed to sign in this way"],
  ]) {
    await namesake.page.goto("/login");
    await namesake.signInWith("company");
    await logInThere(namesake.page, subject);
    await namesake.sees(refusal);
  }

  const colleague = await visit({ key: "security-key" });
  await colleague.page.goto("/profile");
  await colleague.signInWith("company");
  await logInThere(colleague.page, "subject-1");
  await colleague.press("Set up Security key");
  await colleague.press("Register security key");
  await colleague.sees("Your request was sent");
  const [request] = (await admin.api("GET", "/registrations")).items;
  await admin.api("POST", `/registrations/${request.id}/approve`, { roles: [] });
  await colleague.press("Continue with Security key");
  await expect(colleague.page).toHaveURL("/profile");

  portal.ageSessions(6);
  await colleague.page.context().clearCookies({ domain: "127.0.0.1" });
  await colleague.press("New token");
  await colleague.fill({ Name: "reader" });
  await colleague.press("Audit log");
  await colleague.field("audit:view").check();
  await colleague.press("Create token");
  const [popup] = await Promise.all([
    colleague.page.waitForEvent("popup"),
    colleague.press("Continue with company"),
  ]);
  await logInThere(popup, "subject-1");
  await colleague.press("Continue with Security key");
  const token = await colleague.field("API token").inputValue();
  const answer = await fetch(`${portal.url}/api/v1/me`, { headers: { authorization: `Bearer ${token}` } });
  expect(await answer.json()).toMatchObject({ account: "colleague", permissions: ["audit:view"] });
  await expect.poll(() => popup.isClosed()).toBe(true);
  await colleague.press("Done");
  await expectAccessible(colleague.page, "profile-with-token");
});

test("a provider's newcomer is told why their request was rejected, and no link can say it for us", async ({
  admin,
  visit,
  provider,
}) => {
  provider.people["subject-1"] = { preferred_username: "newcomer" };
  await admin.api("POST", "/identity-services", {
    ...provider.service,
    name: "company",
    selfRegistration: { enabled: true },
    mail: unconfirmed,
  });
  const newcomer = await visit();
  await newcomer.page.goto("/login?refused=registration_rejected");
  await newcomer.sees("Your request was rejected.");
  await newcomer.signInWith("company");
  await logInThere(newcomer.page, "subject-1");
  await newcomer.sees("waiting for an administrator's approval");
  const [request] = (await admin.api("GET", "/registrations")).items;
  await admin.api("POST", `/registrations/${request.id}/reject`, { reason: "Ask your team lead <first>." });
  await newcomer.page.context().clearCookies({ domain: "127.0.0.1" });
  await newcomer.signInWith("company");
  await logInThere(newcomer.page, "subject-1");
  await newcomer.sees("Your request was rejected: Ask your team lead <first>.");
});

test("two required services are passed in order, and give the roles of both", async ({ admin }) => {
  await admin.api("POST", "/identity-services", { name: "passwords", type: "password" });
  const { link } = await admin.api("POST", "/invitations", {
    account: "admin",
    service: "passwords",
    roles: ["auditor"],
  });
  await admin.api("POST", "/registrations/password", { invitation: link.split("=")[1], password });
  for (const name of ["passkeys", "passwords"])
    await admin.api("PATCH", `/identity-services/${name}`, { required: true });

  await admin.signOut();
  await admin.signIn();
  await admin.fill({ Password: password });
  await expectAccessible(admin.page, "password-step");
  await admin.press("Continue with Password");
  await admin.sees("You are signed in with the roles admin, auditor.");
  await admin.page.goto("/accounts?open=admin");
  await expect(admin.page.getByRole("region", { name: "Effective permissions" })).toContainText(
    "audit:viewFrom admin in passkeys, auditor in passwords",
  );
  await expectAccessible(admin.page, "effective-permissions");
});
