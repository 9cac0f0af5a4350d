import { expect, test } from "./support/fixtures";

/** Holds back every request until the function that it returns is called. */
async function holdRequests(page) {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/*", (route) => released.then(() => route.continue()));
  return release;
}

test("without any answer from the server, a page that was seen shows its content and any other its frame", async ({
  admin,
}) => {
  const { page } = admin;
  await admin.open("Roles");
  await page.getByRole("link", { name: "auditor" }).click();
  await expect(admin.button("Copy")).toBeVisible();
  await admin.open("Accounts");
  await expect(admin.row("admin@example.org")).toBeVisible();
  await admin.api("POST", "/roles", { name: "added-meanwhile" });

  const release = await holdRequests(page);
  await admin.open("Hosts", { frameOnly: true });
  await expect(page.getByRole("status", { name: "Loading" })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveText("Hosts · Keystead");
  await admin.open("Roles");
  await page.getByRole("link", { name: "auditor" }).click();
  await expect(admin.button("Copy")).toBeVisible();
  await page.goBack();
  await expect(admin.row("approver")).toBeVisible();
  await expect(admin.row("added-meanwhile")).toBeHidden();

  release();
  await expect(admin.row("added-meanwhile")).toBeVisible();
});

test("a page that was seen does not go on showing a record that is gone", async ({ admin }) => {
  const { page } = admin;
  const name = "night shift / 100%";
  await admin.api("POST", "/roles", { name });
  await admin.open("Roles");
  await page.getByRole("link", { name }).click();
  await page.reload();
  await expect(admin.button("Copy")).toBeVisible();
  await expect(page).toHaveTitle(`${name} · Keystead`);
  await admin.open("Accounts");
  await admin.api("DELETE", `/roles/${encodeURIComponent(name)}`);
  await page.goBack();
  await admin.sees("Not found");
  await expect(admin.button("Copy")).toBeHidden();
  await page.goBack();
  await expect(admin.row("approver")).toBeVisible();
});

test("every page address of 0.1.0 leads to its page, and an unknown one is a 404", async ({ admin }) => {
  const lists = `accounts applications audit authorities baselines bundles certificate-profiles certificates configuration
    deployments examine hosts identity-services invitations keystores mail-connections outbox profile registrations
    reminders roles secrets settings sign-ins tls workflows`;
  const items =
    "applications authorities baselines bundles deployments identity-services keystores orders roles workflows";
  const status = async (path) => [path, (await admin.page.request.get(`/${path}`)).status()];
  for (const path of [...lists.split(/\s+/), ...items.split(" ").map((list) => `${list}/a%20%2F%3F%25b`)])
    expect(await status(path)).toEqual([path, 200]);
  for (const path of ["nothing", "orders", "accounts/admin", "roles/a/b"])
    expect(await status(path)).toEqual([path, 404]);
  await admin.page.goto("/nothing");
  await admin.sees("There is no such page");
  await admin.page.getByRole("link", { name: "Go home" }).click();
  await admin.isHomeAs("admin");
});

test("the sidebar and the tab count what waits, until it is dealt with", async ({
  admin,
  visit,
  mailbox,
}) => {
  const colleague = await visit();
  await colleague.register("colleague");
  const token = new URL((await mailbox.take("colleague@example.org")).link).searchParams.get("token");
  await colleague.api("POST", "/registrations/confirm", { token });

  await admin.page.goto("/registrations");
  await expect(admin.sidebarLinks.nth(1)).toHaveText("People, waiting: 1");
  await expect(admin.areaTabs.nth(1)).toHaveText("Registrations, waiting: 1");
  await admin.row("colleague@example.org").getByText("colleague", { exact: true }).click();
  await admin.press("Approve");
  await admin.press("Approve");
  await expect(admin.page.locator("aside").getByText("People")).toHaveText("People");
});
