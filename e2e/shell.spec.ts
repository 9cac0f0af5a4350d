import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { destinations } from "../components/shell/navigation";
import { expect, expectAccessible, test } from "./support/fixtures";

test("the palette, the theme switch and the phone's menu work", async ({ admin }) => {
  const { page } = admin;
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

test("every page starts with less than 250 kB of compressed script", async ({ admin }) => {
  const details = [
    "/roles/admin",
    "/keystores/any",
    "/authorities/any",
    "/applications/any",
    "/identity-services/passkeys",
    "/workflows/any",
    "/orders/any",
    "/deployments/any",
    "/login",
    "/register",
    "/invite",
    "/confirm",
  ];
  const sizes = new Map<string, number>();
  for (const path of [...destinations.map(({ href }) => href), ...details]) {
    const html = await (await admin.page.request.get(path)).text();
    const tags = html.match(/<script[^>]* src=[^>]*>/g)?.filter((tag) => !/nomodule/i.test(tag)) ?? [];
    let total = 0;
    for (const source of tags.map((tag) => /src="([^"]+)"/.exec(tag)?.[1] ?? "")) {
      if (!sizes.has(source))
        sizes.set(source, gzipSync(await (await admin.page.request.get(source)).body()).length);
      total += sizes.get(source) ?? 0;
    }
    expect(total, path).toBeGreaterThan(0);
    expect.soft(total, path).toBeLessThan(250_000);
  }
});
