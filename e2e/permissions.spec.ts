import { expect, expectAccessible, test } from "./support/fixtures";

test("a role is put together from a preset and a search, and the audit log shows the change", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.api("POST", "/roles", { name: "desk" });
  await page.goto("/roles/desk");
  const rules = page.getByRole("main").getByRole("radiogroup");
  await expect(rules.last()).toBeInViewport();
  await expectAccessible(page, "role-folded");

  await admin.press("Add a preset");
  await page.getByRole("menuitem", { name: /^Help desk/ }).click();
  await expect(admin.button("People and sign-in")).toHaveAttribute("aria-expanded", "true");
  await admin.fill({ "Search permissions": "revoke cert" });
  await admin.field("Search permissions").press("Enter");
  await expect(rules).toHaveCount(4);
  await rules.last().getByRole("radio", { name: "Grant" }).check();
  await admin.press("Save");
  await admin.sees("Role saved");

  await admin.open("Audit log");
  await admin.row("Role updated").getByText("Role updated").click();
  await expect(admin.dialog.getByRole("row", { name: "Grants" }).getByRole("cell")).toHaveText([
    "None",
    "identity:accounts, identity:registrations, identity:roles:view, identity:logins, pki:authorities:revoke",
  ]);
  await expectAccessible(page, "event-changes");
});

test("a token's scopes come from a preset and a search, among those that its owner holds", async ({
  admin,
  member,
}) => {
  await admin.api("POST", "/roles", { name: "watcher", grants: ["metrics", "pki:keystores"] });
  const colleague = await member("colleague", ["watcher"]);
  const { page } = colleague;
  await page.goto("/profile?do=add-token");
  await colleague.fill({ Name: "monitoring" });
  await colleague.press("Add a preset");
  await expect(page.getByRole("menuitem")).toHaveText(["Prometheus metrics", "List certificates"]);
  await page.getByRole("menuitem", { name: "Prometheus metrics" }).click();
  await colleague.fill({ "Search permissions": "export" });
  await expect(colleague.dialog.getByRole("checkbox")).toHaveCount(2);
  await colleague.field("pki:keystores:export").check();
  await expect(colleague.button("Create token")).toBeInViewport();
  await expectAccessible(page, "token-scopes");
  await colleague.press("Create token");
  await colleague.sees("It is shown only now");
  expect((await colleague.api("GET", "/me/tokens")).items[0].scopes).toEqual([
    "metrics:view",
    "pki:keystores:export",
  ]);
});
