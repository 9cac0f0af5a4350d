import { expect, expectAccessible, test } from "./support/fixtures";

test("a confirmation link changes nothing until its button is pressed, and signs nobody in", async ({
  admin,
  mailbox,
  visit,
}) => {
  const colleague = await visit();
  await colleague.register("colleague");
  const { link } = await mailbox.take("colleague@example.org");

  const scanner = await visit();
  await scanner.page.goto(link);
  await scanner.sees("Was this you?");
  await expectAccessible(scanner.page, "confirm");
  expect((await admin.api("GET", "/registrations")).items).toMatchObject([{ status: "unconfirmed" }]);
  await colleague.page.goto("/login");
  await colleague.signIn();
  await expect(colleague.page.getByRole("status").filter({ hasText: "Not yet" })).toContainText(/confirm/i);

  await colleague.page.goto(link);
  await colleague.press("Confirm my address");
  await colleague.sees("Your address is confirmed");
  await colleague.page.reload();
  await colleague.sees("Your address is already confirmed");
  await colleague.page.goto("/");
  await colleague.signIn();
  await expect(colleague.page.getByRole("status").filter({ hasText: "Not yet" })).toContainText(/approv/i);

  await scanner.page.goto("/confirm");
  await scanner.sees("This link is from a copy");
});

test("the owner of an address can say that a request was not theirs", async ({ admin, mailbox, visit }) => {
  const stranger = await visit();
  await stranger.register("colleague");
  const owner = await visit();
  await owner.page.goto((await mailbox.take("colleague@example.org")).link);
  await expect(owner.page.getByRole("definition")).toHaveText([
    "colleague",
    "colleague@example.org",
    /\d:\d\d/,
  ]);
  await owner.press("This was not me");
  await owner.sees("The request is rejected");
  expect((await admin.api("GET", "/registrations")).items).toMatchObject([{ status: "rejected" }]);
});

test("an address outside the service's domains is refused before a key is made", async ({ admin, visit }) => {
  await admin.api("PATCH", "/identity-services/passkeys", { selfRegistration: { domains: ["example.org"] } });
  const visitor = await visit();
  await visitor.page.goto("/register");
  await visitor.fill({ "Account name": "colleague", "Mail address": "colleague@example.com" });
  await visitor.press("Create passkey");
  await expect(visitor.field("Mail address")).toHaveAccessibleDescription(/Use an address at example.org/);
  await expectAccessible(visitor.page, "register");
  expect(await visitor.authenticator.credentials()).toEqual([]);

  for (const name of ["passkeys", "security-keys"]) {
    await admin.api("PATCH", `/identity-services/${name}`, { selfRegistration: { enabled: false } });
  }
  await visitor.page.reload();
  await visitor.sees("By invitation only");
});

test("requests are resent, deferred, rejected, deleted and approved, singly and in bulk", async ({
  admin,
  mailbox,
  visit,
}) => {
  const applicant = await visit();
  for (const account of ["day-shift", "night-shift", "on-call"]) {
    await applicant.register(account);
    await mailbox.take(`${account}@example.org`);
  }
  await admin.open("Registrations");

  await admin.press(/^on-call/);
  await admin.choose("on-call", "Resend mail");
  expect((await mailbox.take("on-call@example.org")).link).toContain("/confirm?token=");
  await admin.choose("on-call", "Defer");
  await admin.press("Defer");
  await expect(admin.page.getByRole("row")).toHaveCount(3);

  await admin.field("Select all").check();
  await expectAccessible(admin.page, "registrations");
  await admin.press("Approve");
  await expect(admin.field("user")).toBeChecked();
  await expect(admin.button("Approve")).toBeDisabled();
  await admin.field("Approve without a confirmed address").check();
  await admin.press("Approve");
  await admin.sees("Nobody is waiting");
  expect((await admin.api("GET", "/accounts?role=user")).items).toMatchObject([
    { name: "day-shift" },
    { name: "night-shift" },
  ]);

  await admin.field("Status").selectOption("Deferred");
  await admin.press(/^on-call/);
  await admin.choose("on-call", "Bring back now");
  await admin.press("Clear filters");
  await admin.press(/^on-call/);
  await admin.press("Reject");
  await admin.fill({ Reason: "Not in this team" });
  await admin.press("Reject");
  await admin.sees("Nobody is waiting");
  await applicant.page.goto("/login");
  await applicant.showOtherWays();
  await applicant.fill({ "Account name": "on-call" });
  await applicant.signIn();
  await applicant.sees("Not in this team");

  await admin.field("Status").selectOption("Rejected");
  await admin.field("Select on-call").check();
  await admin.choose("on-call", "Delete");
  await admin.press("Delete");
  await admin.sees("No registrations match");
});
