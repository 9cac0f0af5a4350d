import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { portalPages } from "@/components/shell/addresses";
import { freePort } from "../test/support/free-port";
import { workbench } from "../test/support/pki/workbench";
import { shellJob, workflow } from "../test/support/workflows";
import { expectToFit, phone } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

const root = path.join(import.meta.dirname, "..");

/** The addresses of the pages in front of the login. */
const publicPages = readdirSync(path.join(root, "app"), { recursive: true, encoding: "utf8" })
  .filter((file) => path.basename(file) === "page.tsx" && !file.startsWith("(portal)"))
  .map((file) => `/${file}`.replace(/(\/\[\[.*)?\/page\.tsx$/, ""));

/** One item for each page that shows an item, all of one name. The bundle brings the keystore. */
async function fill(admin) {
  const add = (route, fields) =>
    admin.api("POST", route, { name: "a-rather-long-name-for-a-phone", ...fields });
  const { name } = await add("/authorities", { subject: "CN=Example Root CA, O=Example" });
  await add("/bundles", {
    product: "nginx",
    authority: name,
    hosts: [{ name: "shop.example.org", port: 443 }],
  });
  await add("/hosts", { address: "127.0.0.1", port: await freePort(), user: "deploy" });
  const [{ alias }] = (await admin.api("GET", `/keystores/${name}/entries`)).items;
  await add("/deployments", { host: name, keystore: name, alias, format: "pem", path: "/etc/ssl/shop.pem" });
  await add("/workflows", { source: JSON.stringify(workflow({ report: shellJob("true") })) });
  await add("/applications", { type: "forward-auth", url: "https://wiki.example.org", roles: ["user"] });
  await add("/identity-services", { type: "fido" });
  await add("/roles", { grants: ["audit"] });

  const bench = workbench();
  mkdirSync(bench.file("app"));
  bench.write("app/app.conf", "1");
  bench.keystead("integrity createCert -k key -c crt --password pw");
  bench.keystead("integrity createReg -r reg -p app -l log -k key --password pw");
  await add("/baselines", {
    registry: bench.read("reg").toString("base64"),
    certificate: `${bench.read("crt")}`,
  });
  bench.remove();
  return { name, id: (await admin.api("POST", `/workflows/${name}/orders`, {})).id };
}

test("the sidebar with its tabs, and the command palette, each lead to every page that is not an item's", async ({
  admin,
}) => {
  const { page } = admin;
  const destinations = new Set(portalPages.map(({ destination }) => destination));
  for (const { href, label } of destinations) if (href !== "/profile") await admin.open(label);

  for (const { href, label } of destinations) {
    await page.keyboard.press("Control+k");
    await page.locator("[cmdk-input]").fill(label);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(href);
    await expect(page).toHaveTitle(`${label} · Keystead`);
  }
});

test("every page fits a phone, and loads at most 250 kB of compressed script", async ({ admin }) => {
  test.slow();
  const { page } = admin;
  const { name, id } = await fill(admin);
  // A link under the pointer would fetch its page's script.
  await page.mouse.move(0, 0);
  await page.setViewportSize(phone);
  const weights = [];
  const sizes = new Map<string, number>();
  const sizeOf = (script: string) => {
    const file = path.join(root, new URL(script).pathname.replace("/_next", ".next"));
    if (!sizes.has(file)) sizes.set(file, gzipSync(readFileSync(file)).length);
    return sizes.get(file);
  };
  let scripts = new Set<string>();
  page.on("request", (request) => request.resourceType() === "script" && scripts.add(request.url()));

  const inside = portalPages.map(({ pattern }) => pattern);
  for (const address of [...inside, ...publicPages.sort()]) {
    scripts = new Set();
    await page.goto(
      address
        .replace("/orders/*", `/orders/${id}`)
        .replace("templates/*", "templates/invitation")
        .replace("*", name),
    );
    await expect(page.locator("h1")).toBeVisible();
    await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
    if (inside.includes(address))
      await expect(page.getByText(/^(Not found|This could not be loaded)$/)).toBeHidden();
    await expect(page.getByText(/\b(undefined|NaN)\b/)).toHaveCount(0);
    await expectToFit(page, address);
    weights.push({ address, bytes: [...scripts].reduce((sum, script) => sum + sizeOf(script), 0) });
  }
  weights.sort((a, b) => b.bytes - a.bytes);
  console.log(`The heaviest page is ${weights[0].address}, with ${weights[0].bytes} bytes of script.`);
  expect(weights.filter(({ bytes }) => bytes === 0 || bytes > 250_000)).toEqual([]);
});
