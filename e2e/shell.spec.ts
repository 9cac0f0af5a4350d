import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./support/fixtures";

test("the palette, the theme switch and the phone's menu work", async ({ admin }) => {
  const { page } = admin;
  await expectAccessible(page, "sidebar", { sidebar: true });
  const links = await page.getByRole("complementary").getByRole("link").all();
  expect(links.length).toBeLessThanOrEqual(10);
  for (const link of links) await expect(link).toBeInViewport({ ratio: 1 });

  await page.keyboard.press("Control+k");
  await expect(page.getByRole("combobox")).toBeFocused();
  await expectAccessible(page, "palette");
  await page.keyboard.type("smtp");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/mail-connections");

  await page.getByRole("radio", { name: "Dark theme" }).check();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(12, 14, 15)");

  await page.setViewportSize({ width: 375, height: 740 });
  await admin.press("Open the menu");
  await admin.open("Settings");
});

test("the audit log pages, filters, opens an event and exports", async ({ admin }) => {
  for (let count = 1; count <= 55; count++) await admin.api("POST", "/roles", { name: `shift-${count}` });
  await admin.open("Audit log");
  await admin.field("Action").selectOption("Role created");
  await expect(admin.page).toHaveURL("/audit?action=role.created");
  await admin.press("Show more");
  await expect(admin.page.getByRole("row")).toHaveCount(56);

  await admin.fill({ "Search events": "shift-5" });
  await expect(admin.page.getByRole("row")).toHaveCount(8);
  await expectAccessible(admin.page, "audit");
  const [download] = await Promise.all([admin.page.waitForEvent("download"), admin.press("Export CSV")]);
  expect(
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n"),
  ).toHaveLength(8);

  await admin.press(/shift-55/);
  await admin.page.reload();
  await expect(admin.dialog).toContainText("shift-55");
  await expectAccessible(admin.page, "event");
  await admin.press("Close");
  await admin.fill({ To: "2020-01-01" });
  await admin.sees("No events match");
});

test("the audit log is verified, and an edited event is found", async ({ admin, portal }) => {
  await admin.open("Audit log");
  await admin.press("Verify");
  await admin.sees("The log is intact");
  await expect(admin.field("The log's checkpoint")).toHaveValue(/^\d+:[\da-f]{64}$/);
  await expectAccessible(admin.page, "verification");
  await admin.press("Done");
  portal.execute(`UPDATE "AuditEvent" SET "actor" = 'someone-else' WHERE "id" = 2`);
  await admin.press("Verify");
  await expect(admin.dialog.getByRole("alert")).toContainText(/The log is damaged.*\b2\b/);
  await expectAccessible(admin.page, "damaged-log");
  await admin.press("Show event 2");
  await expect(admin.dialog).toContainText(/Number2.*someone-else/);
});

test("a narrow role reaches what it may use, and is offered nothing that it cannot finish", async ({
  admin,
  member,
}) => {
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA" });
  const hosts = [{ name: "shop.test", port: 443 }];
  await admin.api("POST", "/bundles", { name: "shop", product: "nginx", authority: "lab", hosts });
  await admin.api("POST", "/roles", { name: "narrow", grants: ["pki:bundles", "pki:examine-servers"] });
  const colleague = await member("colleague", ["narrow"]);
  const content = colleague.page.getByRole("main");
  await colleague.open("Examine");
  await expect(content.getByRole("tab")).toHaveText(["A TLS server", "A connection"]);
  await expect(colleague.field("Host")).toBeVisible();
  await colleague.open("Bundles");
  await expect(content.getByRole("button")).toHaveText(["Export CSV"]);
  await content.getByRole("link", { name: "shop" }).click();
  await expect(colleague.button("Zip for shop.test:443")).toBeVisible();
  await expect(colleague.button("Edit")).toBeHidden();
  await expect(content.getByRole("link")).toHaveText(["Bundles"]);
});

test("the pages and next-auth take no write from another site, or from none", async ({ admin, portal }) => {
  const post = async (path, headers) =>
    (await (await admin.page.request.post(path, { form: { a: "1" }, headers })).json()).code;
  expect(await post("/api/auth/signout", { origin: "https://elsewhere.example" })).toBe("origin_mismatch");
  expect(await post("/api/auth/signout", {})).toBe("origin_mismatch");
  expect(await post("/accounts", { origin: portal.url })).toBe("not_found");
});
