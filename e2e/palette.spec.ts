import { actions } from "@/components/shell/palette/actions";
import { expect, expectAccessible, test } from "./support/fixtures";

async function type({ page }, text) {
  await page.keyboard.press("Control+k");
  await page.locator("[cmdk-input]").fill(text);
}

test("a name and Enter lead to the record, without a click", async ({ admin, member }) => {
  const { page } = admin;
  await member("colleague", ["user"]);
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA" });
  await admin.api("POST", "/keystores", { name: "shop" });
  await admin.api("POST", "/keystores/shop/key-pairs", { alias: "tomcat", subject: "CN=shop.example.org" });

  for (const [name, address, heading] of [
    ["Colleague", "/accounts?open=colleague", "colleague"],
    ["lab", "/authorities/lab", "lab"],
    ["tomcat", "/keystores/shop?open=tomcat", "tomcat"],
    ["shop.example", /^[^?]+\/certificates\?open=/, "shop.example.org"],
    ["2FA", "/identity-services", "Identity services"],
  ]) {
    await type(admin, name);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(address);
    await expect(page.getByRole("heading", { name: heading, exact: true }).first()).toBeVisible();
  }

  await type(admin, "shop");
  await expect(page.getByRole("option").first()).toHaveText(/shop\s+Keystore/);
  await expectAccessible(page, "palette-records");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/certificates\?open=/);
  expect(admin.clicks).toBe(1);
});

test("each action opens its dialog", async ({ admin }) => {
  const { page } = admin;
  await admin.api("POST", "/authorities", { name: "lab", subject: "CN=Lab CA" });
  for (const { label, href } of actions) {
    await type(admin, label);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(href.replace(/\?.*/, ""));
    await expect(admin.dialog.getByRole("button", { name: "Close" }), label).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toHaveCount(0);
  }
});

test("a member without permissions is offered only their own things, on Home and in the palette", async ({
  admin,
  member,
}) => {
  await admin.api("POST", "/applications", {
    name: "wiki",
    type: "forward-auth",
    url: "https://wiki.example.org",
    roles: ["user"],
  });
  const colleague = await member("colleague", ["user"]);
  const { page } = colleague;
  await expect(page.getByRole("main").getByRole("heading", { level: 2 })).toHaveText([
    "Your applications",
    "Needs attention",
    "Your profile",
  ]);
  await expectAccessible(page, "home-member");
  await type(colleague, "admin");
  await colleague.sees("Nothing matches.");
  await page.locator("[cmdk-input]").fill("add");
  await expect(page.getByRole("option")).toHaveText([/Add a passkey/, /Create an API token/, /Your profile/]);
});

test("each page links to its part of the manual, which needs no sign-in", async ({ admin, visit }) => {
  await admin.open("Roles");
  const href = await admin.page.getByRole("link", { name: "Manual" }).getAttribute("href");
  const { page } = await visit();
  await page.goto(href);
  await expect(page.getByRole("heading", { name: "Roles", exact: true })).toBeInViewport();
  await page.getByRole("navigation", { name: "Contents" }).getByRole("link", { name: "Glossary" }).click();
  await expect(page.getByRole("cell", { name: "Passkey", exact: true })).toBeVisible();
  await expectAccessible(page, "manual");
  expect((await page.request.get("/manual/nothing")).status()).toBe(404);
});
