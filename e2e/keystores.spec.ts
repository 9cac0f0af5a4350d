import { once } from "node:events";
import { createServer } from "node:tls";
import { workbench } from "../test/support/pki/workbench";
import { chooseFile, downloaded, dropFile } from "./support/files";
import { test as base, expect, expectAccessible } from "./support/fixtures";

/** A folder with a root and an issuing CA, and a server's key, request and certificate, all from openssl. */
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async bench({}, use) {
    const bench = workbench();
    const request = (name, subject, more) =>
      bench.openssl(
        `req -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -subj "${subject}" ${more}`,
      );
    request("root", "/O=Example/CN=Example Root", "-x509 -days 3650 -out root.crt");
    request(
      "issuing",
      "/O=Example/CN=Example Issuing CA",
      "-x509 -days 500 -CA root.crt -CAkey root.key -out issuing.crt",
    );
    request("shop", "/CN=shop.example", "-addext subjectAltName=DNS:shop.example -out shop.csr");
    bench.sign = (input, days = 90) =>
      bench.openssl(`x509 -req -CA issuing.crt -CAkey issuing.key -days ${days} -copy_extensions copy`, {
        input,
      });
    bench.write("shop.crt", bench.sign(bench.read("shop.csr"), 20));
    bench.join = (...names) => names.map((name) => bench.read(name)).join("");
    await use(bench);
    bench.remove();
  },
});

async function pick(visitor, button, item) {
  await visitor.press(button);
  await visitor.page.getByRole("menuitem", { name: item }).click();
}

async function closeSheet({ page }) {
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("a Tomcat's keystore gets a new key and its CA's reply, and Java serves TLS from the download", async ({
  admin,
  portal,
  bench,
}) => {
  const { page } = admin;
  const store = "-keystore tomcat.jks -storetype JKS -storepass changeit";
  bench.keytool(
    `-genkeypair -alias tomcat -keyalg RSA -keysize 1024 -dname CN=old.example -startdate -355d -validity 365 -keypass its-own ${store}`,
  );
  bench.keytool(`-importcert -noprompt -alias root -file root.crt ${store}`);

  await admin.open("Keystores");
  await expectAccessible(page, "keystores-empty");
  await dropFile(admin, "tomcat.jks", bench.read("tomcat.jks"));
  await expect(admin.field("Name")).toHaveValue("tomcat");
  await admin.fill({ Password: "mistyped" });
  await admin.press("Import");
  await admin.sees("The password is wrong");
  await admin.fill({ Password: "changeit" });
  await admin.press("Import");
  await expect(page.getByRole("list", { name: "Entries in the file" }).getByRole("listitem")).toHaveText([
    "root",
    "tomcat",
  ]);
  await expectAccessible(page, "keystore-import");
  await admin.fill({ "Password of the key tomcat": "its-own" });
  await admin.press("Import");
  await expect(admin.row("old.example")).toContainText(
    /Expiring.*Weak key.*No alternative names.*in 10 days/,
  );

  await pick(admin, "Add entry", "Generate a key pair");
  await admin.fill({
    Alias: "web",
    Subject: "/O=Example/CN=localhost",
    "Alternative names": "localhost, 127.0.0.1\n*.shop.example not/a/name",
  });
  await admin.field("Key").selectOption("EC P-256");
  await admin.press("Generate");
  await admin.sees('"not/a/name" is not a host name');
  await expectAccessible(page, "keystore-generate");
  await admin.fill({ "Alternative names": "localhost, 127.0.0.1\n*.shop.example" });
  await admin.press("Generate");

  await admin.press("Make request");
  await expect(admin.field("Subject")).toHaveValue("CN=localhost,O=Example");
  await admin.press("Make request");
  await expect(admin.field("Certificate request")).toBeVisible();
  await expectAccessible(page, "keystore-request");
  const request = await downloaded(admin, () => admin.press("Download"));
  await admin.press("Done");
  const reply = bench.sign(request.bytes);

  await admin.press("Import CA reply");
  await chooseFile(admin, "Reply", "web.crt", reply);
  await admin.press("Import");
  await admin.sees("issuer is missing: CN=Example Issuing CA,O=Example");
  await admin.press("Paste text");
  await admin.fill({ Reply: (bench.read("issuing.crt") + reply).replace(/^/gm, "> ") });
  await admin.press("Import");
  const chain = page.getByRole("list", { name: "Certificate chain" });
  await expect(chain.getByRole("button")).toHaveText([/Example Root/, /Example Issuing CA/, /localhost/]);
  await admin.sees("DNS:*.shop.example");
  await expectAccessible(page, "keystore-entry");
  await closeSheet(admin);
  await expectAccessible(page, "keystore");

  await admin.choose("tomcat", "Delete");
  await admin.press("Delete entry");
  await expect(admin.row("old.example")).toHaveCount(0);

  portal.ageSessions(6);
  await admin.press("Export store");
  await expect(admin.field("Format")).toHaveValue("jks");
  await admin.field("Format").selectOption("pkcs12-legacy");
  await admin.sees("old appliances");
  await admin.fill({ Password: "pässword" });
  await admin.sees("keytool 17");
  await expectAccessible(page, "keystore-export");
  await admin.field("Format").selectOption("pkcs12");
  await admin.press("Generate one");
  const password = await admin.field("Generated password").inputValue();
  const exported = await downloaded(admin, async () => {
    await admin.press("Download");
    await admin.press("Use your passkey or security key as admin");
  });
  await admin.sees("The file is downloaded");
  await expect(admin.field("Generated password")).toHaveValue(password);
  await admin.press("Done");
  expect(exported.name).toBe("tomcat.p12");
  bench.write("tomcat.p12", exported.bytes);
  expect(bench.java("Handshake.java", password, "tomcat.p12", "tomcat.p12").trim()).toBe(
    "CN=localhost,O=Example",
  );

  await page.getByRole("tab", { name: "History" }).click();
  await admin.press(/Imported 2 entries/);
  await admin.field("Compare with").selectOption("4");
  await expect(admin.dialog.getByRole("listitem")).toHaveText([/web\s*added/, /tomcat\s*removed/]);
  await expectAccessible(page, "keystore-version");
  await admin.press("Restore this version");
  await admin.press("Restore");
  await expect(admin.row("Restored version 1")).toBeVisible();
  await expectAccessible(page, "keystore-history");
  await page.getByRole("tab", { name: "Entries" }).click();
  await expect(admin.row("old.example")).toBeVisible();
});

test("entries are imported, renewed, copied, renamed and exported, and an auditor can only look", async ({
  admin,
  member,
  bench,
}) => {
  await admin.api("POST", "/keystores", { name: "clients", kind: "truststore" });
  await admin.open("Keystores");
  await admin.press("Create store");
  await admin.fill({ Name: "shop / 100%" });
  await admin.press("Create");

  await pick(admin, "Add entry", "Import a private key or a keystore");
  await chooseFile(admin, "File", "shop.key", bench.read("shop.key"));
  await chooseFile(admin, "Certificate and chain", "chain.pem", bench.join("issuing.crt", "shop.crt"));
  await admin.press("Import");
  await expect(admin.row("shop.example")).toContainText("Chain incomplete");
  await pick(admin, "Add entry", "Import trusted certificates");
  await chooseFile(admin, "File", "root.crt", bench.read("root.crt"));
  await admin.press("Import");
  await expect(admin.row("shop.example")).not.toContainText("Chain incomplete");

  await pick(admin, "Add entry", "Key pair from a certreq file");
  await chooseFile(
    admin,
    "File",
    "iis.inf",
    '[NewRequest]\nSubject="CN=iis.example"\nKeyAlgorithm=ECDSA_P256',
  );
  await admin.fill({ Alias: "iis" });
  await admin.press("Generate");
  expect(
    bench.openssl("req -noout -subject", { input: await admin.field("Certificate request").inputValue() }),
  ).toContain("iis.example");
  await admin.press("Done");
  await admin.choose("iis", "Renew");
  await admin.fill({ "Valid for": "730" });
  await admin.press("Renew");
  await expect(admin.row("iis.example")).toContainText("in 2 years");

  await admin.choose("shop.example", "Copy to another store");
  await admin.field("To the store").selectOption("clients");
  await admin.press("Copy");
  await admin.sees("Copied to clients");
  await admin.choose("shop.example", "Rename");
  await admin.fill({ Alias: "Front/Door" });
  await admin.press("Rename");
  await admin.press(/^front\/door/);
  const chain = await downloaded(admin, () => pick(admin, "Export", "Chain in PEM"));
  expect(chain.bytes.toString()).toBe(bench.join("shop.crt", "issuing.crt"));
  await pick(admin, "Export", "Private key");
  expect((await downloaded(admin, () => admin.press("Download"))).bytes).toEqual(bench.read("shop.key"));
  await expect(admin.button("Make request")).toBeVisible();
  await closeSheet(admin);

  const auditor = await member("auditor", ["auditor"]);
  await auditor.open("Keystores");
  await expectAccessible(auditor.page, "keystores");
  await auditor.page.getByRole("link", { name: "shop / 100%" }).click();
  await auditor.press("Export store");
  await expect(auditor.field("Include the private keys")).toBeDisabled();
  await auditor.field("Format").selectOption("pem");
  expect(
    (await downloaded(auditor, () => auditor.press("Download"))).bytes.toString().match(/BEGIN .*/g),
  ).toEqual(Array(3).fill("BEGIN CERTIFICATE-----"));
  await expect(auditor.button("Export store")).toBeVisible();
  await expect(auditor.button("Add entry")).toHaveCount(0);

  await admin.choose("this store", "Rename or describe");
  await admin.fill({ Name: "shop" });
  await admin.press("Save");
  await expect(admin.page).toHaveURL("/keystores/shop");
  await admin.choose("this store", "Delete");
  await admin.press("Delete store");
  await expect(admin.page.getByRole("row")).toHaveText([/Store/, /clients/]);
});

test("a file and a server are examined, and what is trusted shows in the inventory, at home and in reminders", async ({
  admin,
  bench,
  mailbox,
}) => {
  const { page } = admin;
  await admin.api("POST", "/keystores", {
    name: "clients",
    kind: "truststore",
    file: bench.join("root.crt", "issuing.crt"),
  });
  await admin.open("Examine");
  await chooseFile(
    admin,
    "File",
    "bundle.pem",
    bench.join("shop.key", "shop.csr", "issuing.crt", "shop.crt"),
  );
  await admin.sees("The chain is out of order");
  await expectAccessible(page, "examine-file");
  await admin.press(/Certificate request/);
  await expect(admin.dialog).toContainText(/SHA256withECDSA valid.*DNS:shop.example/s);
  await closeSheet(admin);

  const server = createServer({
    key: bench.read("shop.key"),
    cert: bench.join("shop.crt", "issuing.crt"),
  }).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  await page.getByRole("tab", { name: "A TLS server" }).click();
  await admin.fill({ Host: `https://127.0.0.1:${server.address().port}/login` });
  await admin.press("Examine");
  await admin.sees("The certificate is not for 127.0.0.1.");
  server.close();
  await expectAccessible(page, "examine-server");
  await admin.press("Trust in a store");
  await admin.field("Store").selectOption("clients");
  await admin.press("Trust");
  await admin.sees("Added to clients");

  await admin.open("Certificates");
  await expect(page.getByRole("row")).toHaveText([/Certificate/, /shop.example/, /Issuing/, /Root/]);
  await expectAccessible(page, "certificates");
  await admin.press("Later: 1 certificate");
  await expect(page.getByRole("row")).toHaveText([/Certificate/, /Root/]);

  await page.goto("/");
  await expect(
    page.getByRole("region", { name: "Expires next" }).getByRole("listitem").first(),
  ).toContainText(/shop.example.*in 20 days/);
  await expectAccessible(page, "home-expiry");
  await page.getByRole("link", { name: "shop.example", exact: true }).click();
  const fingerprint = bench.openssl("x509 -in shop.crt -noout -fingerprint -sha256").trim().split("=")[1];
  await expect(admin.field("SHA-256 fingerprint")).toHaveValue(fingerprint);
  await expectAccessible(page, "certificate");
  await closeSheet(admin);

  await admin.open("Expiry reminders");
  await admin.fill({ "Days before expiry": "3, soon" });
  await admin.press("Save");
  await admin.sees("Enter whole numbers of days");
  await admin.fill({ "Days before expiry": "3, 10" });
  await page.getByRole("tab", { name: "Reminder mail" }).click();
  await admin.fill({ Subject: "Renew $<CERTIFICATE_NAME>" });
  await admin.press("Save");
  await admin.sees("Reminders saved");
  expect(await admin.api("GET", "/reminders")).toMatchObject({ days: [10, 3] });
  await admin.sees("Renew www.example.org");
  await expectAccessible(page, "reminders");
  await admin.press("Send a test");
  await admin.fill({ "Send it to": "ops@example.org" });
  await admin.press("Send");
  expect((await mailbox.take("ops@example.org")).subject).toBe("Renew www.example.org");
});
