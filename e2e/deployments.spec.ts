import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { get } from "node:https";
import { freePort } from "../test/support/free-port";
import { Sshd } from "../test/support/sshd";
import { block, shellJob, sshJob, workflow } from "../test/support/workflows";
import { chooseFile, downloaded } from "./support/files";
import { expect, expectAccessible, test } from "./support/fixtures";

let sshd;
test.beforeEach(async () => {
  sshd = await new Sshd().start();
});
test.afterEach(async () => {
  if (existsSync(sshd.file("nginx.pid"))) execFileSync("kill", [sshd.read("nginx.pid").trim()]);
  await sshd.remove();
});

const orderIs = ({ page }, state) =>
  expect(page.locator("main header")).toContainText(state, { timeout: 30_000 });

/** The serial that nginx shows to a client that trusts only this CA. */
function servedSerial(port, ca) {
  return new Promise((resolve, reject) => {
    get({ host: "127.0.0.1", servername: "localhost", port, ca, agent: false }, (response) => {
      resolve(response.socket.getPeerCertificate().serialNumber.toLowerCase());
      response.resume();
    }).on("error", reject);
  });
}

test("a certificate reaches nginx, a failed reload rolls back and is mailed, and the order is resumed", async ({
  admin,
  mailbox,
}) => {
  test.slow();
  const [{ page }, port] = [admin, await freePort()];
  const site = `server { listen 127.0.0.1:${port} ssl; ssl_certificate tls/shop.pem; ssl_certificate_key tls/shop.pem; return 204; }`;
  const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((name) => `${name}_temp_path tmp;`)
    .join(" ");
  const configure = (more = "") =>
    sshd.write("nginx.conf", `pid nginx.pid; events {} http { access_log off; ${folders} ${site} ${more} }`);
  configure();
  const { certificate: ca } = await admin.api("POST", "/authorities", {
    name: "root",
    subject: "CN=Example Root",
  });
  await admin.api("POST", "/keystores", { name: "web" });
  await admin.api("POST", "/keystores/web/key-pairs", {
    alias: "shop",
    subject: "CN=localhost",
    key: { algorithm: "EC", curve: "P-256" },
  });
  const first = await admin.api("POST", "/keystores/web/entries/shop/certify", { authority: "root" });

  await admin.open("Hosts");
  await admin.press("Add host");
  await admin.fill({ Name: "web-1", Account: sshd.user, Address: "127.0.0.1", Port: `${sshd.port}` });
  await expectAccessible(page, "host-dialog");
  await admin.press("Add");
  sshd.authorize(await admin.field("Public key").inputValue());
  await admin.press("Test connection");
  await admin.sees(sshd.fingerprint);
  await expectAccessible(page, "host-sheet");
  await admin.press("Pin this host key");
  await admin.sees("Logged in as tester.");
  await admin.press("Close");

  await admin.open("Deployments");
  await admin.press("Add deployment");
  await expect(admin.field("Host")).toHaveValue("web-1");
  await expect(admin.field("Key pair")).toHaveValue("shop");
  const nginx = "nginx -p ~/ -c nginx.conf -e error.log";
  await admin.fill({ Name: "shop", Path: sshd.file("tls/shop.pem") });
  await page
    .getByLabel("Reload command")
    .fill(`${nginx} -t && if [ -s nginx.pid ]; then ${nginx} -s reload; else ${nginx}; fi`);
  await page.getByLabel("Address to check").fill(`localhost:${port}`);
  await expectAccessible(page, "deployment-dialog");
  await admin.press("Add");
  await admin.press("Deploy");
  await orderIs(admin, "Finished");
  expect(await servedSerial(port, ca)).toBe(first.serial);

  const working = sshd.read("tls/shop.pem");
  configure("misspelt;");
  await page.getByRole("link", { name: "shop" }).click();
  await admin.choose("this deployment", "Renew and deploy");
  await orderIs(admin, "Failed");
  await expect(admin.areaTabs.and(page.locator('[aria-current="page"]'))).toHaveText("Workflows");
  await expectAccessible(page, "order-failed");
  const mail = await mailbox.take("admin@example.org");
  expect(mail.text.replace(/\s+/g, " ")).toMatch(
    /unknown directive "misspelt".*previous files are back in place/,
  );
  expect(mail.html).toContain(page.url());
  expect(sshd.read("tls/shop.pem")).toBe(working);
  expect(await servedSerial(port, ca)).toBe(first.serial);

  await page.getByRole("link", { name: "shop" }).click();
  await admin.sees("This certificate is in the keystore, but not on the host yet.");
  await page.getByRole("link", { name: "Open it to resume" }).click();
  configure();
  await admin.press("Resume");
  await orderIs(admin, "Finished");
  const renewed = await servedSerial(port, ca);
  expect(renewed).not.toBe(first.serial);
  await page.getByRole("link", { name: "shop" }).click();
  await admin.press("Check now");
  await admin.sees("Checked: served");
  await expectAccessible(page, "deployment");
  await page.getByRole("link", { name: renewed }).click();
  await expect(admin.dialog.getByRole("listitem").filter({ hasText: "Deploys it to web-1" })).toContainText(
    "Served",
  );
  await admin.press("Close");
  await expect(admin.row("web-1: served")).toBeVisible();
});

test("a workflow is uploaded, edited, run with a live log, cancelled and resumed with changes", async ({
  admin,
}) => {
  test.slow();
  const { page } = admin;
  const host = await admin.api("POST", "/hosts", {
    name: "agent",
    address: "127.0.0.1",
    port: sshd.port,
    user: sshd.user,
  });
  sshd.authorize(host.publicKey);
  await admin.api("PUT", "/hosts/agent/key", { fingerprint: sshd.fingerprint });

  await admin.open("Workflows");
  await page.getByRole("tab", { name: "Job resources" }).click();
  await admin.press("Add job resource");
  await page.getByRole("radio", { name: "Write it here" }).check();
  await admin.fill({ Name: "site" });
  await expect(page.getByRole("textbox", { name: "JSON" })).toContainText("north");
  await admin.press("Add");
  await expect(admin.row("region, REGION")).toBeVisible();
  await page.getByRole("tab", { name: "Files" }).click();
  await admin.press("Add file");
  await chooseFile(admin, "File", "report.sh", "echo reported");
  await page.getByRole("radio", { name: "Content" }).check();
  await admin.press("Add");
  await expect(admin.row("Content, 13 bytes")).toBeVisible();

  await page.getByRole("tab", { name: "Workflows" }).click();
  await admin.press("Add workflow");
  await chooseFile(admin, "File", "nightly.workflow.json", JSON.stringify(block({ TYPE: "Lock" })));
  await expect(admin.field("Name")).toHaveValue("nightly");
  await admin.press("Add");
  await admin.sees("instructions[0]: The instruction Lock is not supported.");
  const jobs = {
    wait: shellJob("true", { SECONDS_LEFT: "$seconds" }),
    report: sshJob({ host: "agent", command_script_file: "report.sh" }),
    idle: shellJob("true"),
  };
  const fork = {
    TYPE: "Fork",
    branches: [
      { id: "left", workflow: block("report") },
      { id: "right", workflow: block("idle") },
    ],
  };
  const content = workflow(jobs, {
    ...block("wait", fork),
    jobResourceNames: ["site"],
    orderPreparation: {
      parameters: { seconds: { type: "Number" }, token: { type: "String", default: "''" } },
    },
  });
  await chooseFile(admin, "File", "nightly.workflow.json", JSON.stringify(content));
  await admin.press("Add");

  await admin.press("Edit wait");
  await admin.fill({ Script: 'echo "waiting in the $REGION"; sleep $SECONDS_LEFT' });
  await expectAccessible(page, "job-dialog");
  await admin.press("Save");
  await admin.choose("this workflow", "Triggers");
  await page.getByLabel("Schedule").fill("30 2 29 2 *");
  await admin.press("Add variable");
  await admin.fill({ "Name of variable 1": "seconds", "Value of variable 1": "1" });
  await admin.press("Save");
  await admin.sees("30 2 29 2 *");
  await expectAccessible(page, "workflow");
  const file = await downloaded(admin, () => admin.choose("this workflow", "Download"));
  expect([file.name, JSON.parse(String(file.bytes)).jobs.wait.executable.script]).toEqual([
    "nightly.workflow.json",
    expect.stringContaining("sleep"),
  ]);

  await admin.press("Run");
  await admin.fill({ seconds: "100" });
  await expect(admin.dialog.getByLabel("token")).toHaveAttribute("type", "password");
  await admin.press("Start order");
  await admin.sees("waiting in the north");
  await admin.press("Force cancel");
  await admin.press("End it now");
  await orderIs(admin, "Failed");
  await admin.press("Resume with changes");
  await expect(admin.field("Go on at").getByRole("option")).toHaveText([
    "Where it stopped",
    "wait (0)",
    "Fork (1)",
  ]);
  await admin.press("Add variable");
  await admin.fill({ "Name of variable 1": "seconds", "Value of variable 1": "0" });
  await admin.press("Add variable");
  await admin.fill({ "Name of variable 2": "token", "Value of variable 2": "not for bystanders" });
  await expect(admin.field("Value of variable 1")).toHaveCSS("-webkit-text-security", "none");
  await expect(admin.field("Value of variable 2")).toHaveCSS("-webkit-text-security", "disc");
  await admin.press("Resume");
  await orderIs(admin, "Finished");
});

test("the form never deploys certificates alone by default, and a key that was moved in is released by a button", async ({
  admin,
}) => {
  const { page } = admin;
  const key = { algorithm: "EC", curve: "P-256" };
  await admin.api("POST", "/hosts", {
    name: "web-1",
    address: "127.0.0.1",
    port: sshd.port,
    user: sshd.user,
  });
  await admin.api("POST", "/keystores", { name: "web" });
  for (const alias of ["shop", "payroll"])
    await admin.api("POST", "/keystores/web/key-pairs", { alias, subject: `CN=${alias}`, key });

  await admin.open("Deployments");
  await admin.press("Add deployment");
  await admin.fill({ Name: "shop", Path: sshd.file("shop.pem") });
  await expect(admin.field("Keystore")).toHaveValue("web");
  await admin.press("Add");
  await admin.sees("Choose a key pair.");
  await admin.field("Key pair").selectOption("None: only its trusted certificates");
  await expect(page.getByLabel("Replace a file that holds a private key")).not.toBeChecked();
  await expectAccessible(page, "deployment-dialog-no-key");
  await admin.field("Key pair").selectOption("shop");
  await admin.press("Add");
  await admin.sees("shop in the store web");

  await admin.api("DELETE", "/keystores/web/entries/shop");
  await admin.api("PATCH", "/keystores/web/entries/payroll", { alias: "shop" });
  await page.reload();
  await admin.sees('came from another entry by a rename. Its certificate is for "payroll".');
  await expectAccessible(page, "deployment-save-again");
  await admin.press("Save and release its private key");
  await expect(page.getByText("must be saved again")).toBeHidden();
});
