import { expect, expectAccessible, test } from "./support/fixtures";

test("a service with punctuation in its name is edited, moved, disabled and deleted", async ({ admin }) => {
  const name = "Ops / ключи 100% <b>?#";
  await admin.open("Identity services");
  await admin.press("Add service");
  await admin.fill({ Name: "PASSKEYS" });
  await admin.press("Add service");
  await expect(admin.field("Name")).toHaveAccessibleDescription(/already/);
  await admin.fill({ Name: "draft" });
  await admin.field("Passkeys").check();
  await admin.press("Add service");
  await admin.fill({ Timeout: "5" });
  await admin.press("Discard");
  await expect(admin.field("Timeout")).toHaveValue("120");
  await admin.fill({ Name: name });
  await admin.press("Save");
  await expect(admin.page).toHaveURL(`/identity-services/${encodeURIComponent(name)}`);
  await expect(admin.page.getByRole("heading", { name })).toBeVisible();

  await admin.field("User verification").selectOption("Discouraged");
  await expect(admin.field("USB")).toBeDisabled();
  await admin.field("Require account").check();
  await admin.field("USB").check();
  await admin.field("FIDO2").check();
  await admin.fill({ Timeout: "45", "Mail domains": "example.org; example.com" });
  // A colleague saves another field meanwhile, which this form must not undo.
  const path = `/identity-services/${encodeURIComponent(name)}`;
  await admin.api("PATCH", path, { mail: { priority: "high" } });
  await admin.press("Save");
  await expect(admin.page.getByText("Unsaved changes")).toBeHidden();
  expect(await admin.api("GET", path)).toMatchObject({
    fido: {
      protocol: "fido2",
      userVerification: "required",
      requireAccount: true,
      transports: ["usb"],
      timeout: 45,
    },
    selfRegistration: { domains: ["example.org", "example.com"] },
    mail: { priority: "high" },
  });
  await admin.page.reload();
  await expect(admin.field("Name")).toHaveValue(name);
  await expectAccessible(admin.page, "service");

  await admin.open("Identity services");
  await admin.button(`Actions for ${name}`).press("Enter");
  await expect(admin.page.getByRole("menu")).toBeVisible();
  await expectAccessible(admin.page, "menu");
  await admin.page.keyboard.press("Home");
  await expect(admin.page.getByRole("menuitem", { name: "Move up" })).toBeFocused();
  await admin.page.keyboard.press("Enter");
  await expect(admin.page.getByRole("row").nth(2)).toContainText(name);
  await admin.choose(name, "Disable");
  await admin.press("Disable service");
  await expect(admin.row(name)).toContainText("Disabled");
  await admin.choose(name, "Delete");
  await admin.press("Delete service");
  await expect(admin.page.getByRole("row")).toHaveText([/Service/, /passkeys/, /security-keys/]);
});

test("the template editor previews, inserts, refuses a misspelt variable, tests and resets", async ({
  admin,
  mailbox,
}) => {
  await admin.page.goto("/identity-services/passkeys?tab=confirmation");
  const body = admin.page.getByRole("textbox", { name: "Body" });
  const preview = admin.page.frameLocator("iframe").locator("body");
  await expect(preview).toContainText("Confirm your address");
  await expect(body).toContainText("Confirm your address");
  await expectAccessible(admin.page, "template");

  await body.fill("$<REGISTRATION_VERIFY_LINK> Hello $<ACOUNT_NAME>");
  await admin.page.getByRole("tab", { name: "Mail delivery" }).click();
  await admin.field("Priority").selectOption("High");
  await expectAccessible(admin.page, "delivery");
  await admin.press("Save");
  // The fault is on another tab, so the form says it.
  const alerts = admin.page.getByRole("main").getByRole("alert");
  await expect(alerts).toContainText("ACCOUNT_NAME");
  await admin.page.getByRole("tab", { name: "Confirmation mail has errors" }).click();
  await expect(alerts.first()).toContainText("ACCOUNT_NAME");

  await body.fill("$<REGISTRATION_VERIFY_LINK> Hello ");
  await admin.press("Insert variable");
  await admin.page.getByRole("menuitem", { name: /^ACCOUNT_NAME/ }).click();
  await expect(preview).toContainText("Hello colleague");
  await expect(admin.page.locator("iframe")).toHaveAttribute("sandbox", "");
  await admin.press("Send a test");
  await admin.fill({ "Send it to": "ops@example.org" });
  await admin.press("Send");
  expect((await mailbox.take("ops@example.org")).text).toContain("Hello colleague");

  await admin.press("Reset to default");
  await admin.press("Reset");
  await expect(body).toContainText("Confirm your address");
  await admin.press("Save");
  await admin.sees("Service saved");
});

test("an auditor reads a service and its mails, and is offered no change", async ({ member }) => {
  const auditor = await member("colleague", ["auditor"]);
  await auditor.open("Identity services");
  await expect(auditor.row("security-keys")).toBeVisible();
  await expect(auditor.page.getByRole("main").getByRole("button")).toHaveText(["Export CSV"]);
  await auditor.page.getByRole("link", { name: "security-keys" }).click();
  await expect(auditor.field("Timeout")).toBeDisabled();
  await auditor.page.getByRole("tab", { name: "Approval mail" }).click();
  await expect(auditor.page.getByRole("textbox", { name: "Body" })).toHaveAttribute("aria-readonly", "true");
  await expect(auditor.page.getByRole("main").getByRole("button")).toHaveCount(0);
});
