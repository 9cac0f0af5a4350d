import { mkdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { encryptText } from "@/lib/formats/secrets/encrypt";
import { AcmeClient } from "../support/acme-client";
import { addHost } from "../support/orders";
import { ok } from "../support/person";
import { authority } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";
import { Sshd } from "../support/sshd";
import { shellJob, workflow } from "../support/workflows";

const [bench, sshd, portal] = [workbench(), await new Sshd().start(), sharedPortal()];
afterAll(() => Promise.all([sshd.remove(), bench.remove()]));

const key = { algorithm: "EC", curve: "P-256" };
const source = JSON.stringify(workflow({ a: shellJob("true") }));
const plan = { product: "nginx", authority: "ca", key, hosts: [{ name: "a.test", port: 443 }] };
const made = {};
const send = (method, path, body) => ok(portal.admin.request(method, path, body));
const post = (path, body) => send("POST", path, body);

beforeAll(async () => {
  const ca = await authority(portal, { name: "ca", key });
  made.ca = ca.certificate;
  made.crl = (await ca.fetchCrl()).toString("base64");
  made.key = { password: "a long password" };
  made.key.file = String(await post("/authorities/ca/export", { format: "pem", ...made.key }));
  await send("PATCH", ca.path, {
    acme: { enabled: true, allowedNames: ["lab.test"], requireBinding: false },
  });
  made.client = new AcmeClient(ca.addresses.acme.replace("/directory", ""));
  await made.client.register();

  await post("/keystores", { name: "web" });
  await post("/keystores/web/key-pairs", { alias: "site", subject: "CN=site", key });
  const issued = await post("/keystores/web/entries/site/certify", { authority: "ca" });
  made.reply = issued.certificate + issued.chain;
  const [{ sha256, spki }] = readCertificates(Buffer.from(issued.certificate));
  made.secret = { recipient: sha256, value: await encryptText("secret", spki) };
  await post("/secrets", { name: "db", ...made.secret });
  await post("/bundles", { name: "farm", ...plan });

  mkdirSync(bench.file("app"));
  bench.write("app/a", "1");
  bench.keystead("integrity createCert -k key -c certificate --password pw");
  bench.keystead("integrity createReg -r registry -p app -l log -k key --password pw");
  made.registry = String(bench.read("registry"));
  await post("/baselines", {
    name: "app",
    registry: made.registry,
    certificate: String(bench.read("certificate")),
  });

  await addHost(portal, sshd, "agent");
  await post("/workflows", { name: "flow", source });
  await post("/job-resources", { name: "r", source: "{}" });
  await post("/deployments", {
    name: "d",
    host: "agent",
    keystore: "web",
    alias: "site",
    path: "/srv/a.pem",
    automatic: false,
  });
});

const account = () => made.client.kid.split("/").at(-1);

test.each([
  ["renaming an entry", () => send("PATCH", "/keystores/web/entries/site", { alias: "SITE" })],
  ["importing a reply", () => post("/keystores/web/entries/site/reply", { file: made.reply })],
  ["restoring a version", () => post("/keystores/web/versions/3/restore", {})],
  ["editing a store", () => send("PATCH", "/keystores/web", { description: "Shop" })],
  ["editing the reminders", () => send("PATCH", "/reminders", { days: [9] })],
  ["editing an authority", () => send("PATCH", "/authorities/ca", { crlDays: 3 })],
  ["giving an authority its certificate", () => post("/authorities/ca/reply", { file: made.ca })],
  ["giving an authority its key", () => post("/authorities/ca/online", made.key)],
  ["giving an authority its CRL", () => post("/authorities/ca/crl", { file: made.crl })],
  ["editing a profile", () => send("PATCH", "/certificate-profiles/client", { days: 30 })],
  ["resetting a profile", () => send("DELETE", "/certificate-profiles/client")],
  [
    "an ACME account's new contact",
    () => made.client.post(made.client.kid, { contact: ["mailto:a@lab.test"] }),
  ],
  ["shutting an ACME account out", () => post(`/authorities/ca/acme-accounts/${account()}/revoke`)],
  [
    "saving a bundle",
    () => send("PUT", "/bundles/farm", { ...plan, passwords: { store: "a long password" } }),
  ],
  ["editing a secret", () => send("PATCH", "/secrets/db", { description: "Shop" })],
  ["replacing a secret's value", () => send("PUT", "/secrets/db/value", made.secret)],
  ["editing a baseline", () => send("PATCH", "/baselines/app", { description: "Shop" })],
  ["replacing a registry", () => send("PUT", "/baselines/app/registry", { registry: made.registry })],
  ["editing a host", () => send("PATCH", "/hosts/agent", { password: "secret" })],
  ["pinning a host's key", () => send("PUT", "/hosts/agent/key", { fingerprint: sshd.fingerprint })],
  ["saving a workflow", () => send("PUT", "/workflows/flow", { source })],
  ["setting triggers", () => send("PATCH", "/workflows/flow/triggers", { variables: { a: "b" } })],
  ["saving a job resource", () => send("PUT", "/job-resources/r", { source: "{}" })],
  ["uploading a job file", () => send("PUT", "/job-files/motd", { purpose: "content", file: "Hello there" })],
  ["saving a deployment", () => send("PATCH", "/deployments/d", { mode: "0640" })],
])("%s a second time records nothing", async (_, change) => {
  const { auditEvent, keystoreVersion } = portal.ctx.db.read;
  const counts = async () => [await auditEvent.count(), await keystoreVersion.count()];
  await change();
  const before = await counts();
  await change();
  expect(await counts()).toEqual(before);
});
