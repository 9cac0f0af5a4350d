import { mkdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { encryptText } from "@/lib/formats/secrets/encrypt";
import { AcmeClient } from "../support/acme-client";
import { addHost } from "../support/orders";
import { ok } from "../support/person";
import { authority } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { Sshd } from "../support/sshd";
import { literals, shellJob, workflow } from "../support/workflows";

export const PASSWORD = "a frozen fixture's own passphrase";

const ecKey = { algorithm: "EC", curve: "P-256" };

async function addPeople(portal) {
  const { admin } = portal;
  await ok(admin.post("/roles", { name: "Дежурные", grants: ["pki"], exclusions: ["pki:keystores:export"] }));
  await ok(admin.post("/identity-services", { name: "passwords", type: "password" }));
  await ok(
    portal
      .person("operator")
      .setPassword(await portal.invite("operator", "passwords", ["Дежурные"]), PASSWORD),
  );
  await portal.person("operator").signInWith("not the password");
  await ok(
    admin.post("/identity-services", {
      ...{ name: "directory", type: "ldap", disabled: true, secret: "the bind password" },
      ldap: {
        host: "127.0.0.1",
        bindDn: "cn=reader,dc=example,dc=org",
        userBase: "ou=people,dc=example,dc=org",
      },
      groupRoles: { enabled: true, mappings: [{ group: "auditors", role: "auditor" }] },
    }),
  );
  await portal.invite("invited", "passkeys", ["user"]);
  await ok(admin.post("/blocklist", { name: "root", reason: "Not a person" }));
  await ok(admin.patch("/settings", { loginHistoryDays: 200 }));
  // No mail names this connection, so the registration's mail waits, sealed.
  const connection = {
    name: "spare",
    host: "127.0.0.1",
    port: 25,
    tls: "starttls",
    senderAddress: "keys@example.org",
  };
  await ok(admin.post("/mail-connections", { ...connection, user: "keys", password: "the mail password" }));
  await ok(portal.person("newcomer").register());
  await ok(admin.post("/me/email", { email: admin.email }));
}

async function addApplications(portal) {
  const { admin } = portal;
  const [roles, redirectUris] = [["admin"], ["https://board.example.org/back"]];
  await ok(admin.post("/applications", { name: "board", type: "oidc", redirectUris, roles }));
  await fetch(`${portal.address}/oidc/jwks`);
  await ok(
    admin.post("/applications", {
      name: "wiki",
      clientId: "wiki",
      type: "forward-auth",
      url: "https://wiki.example.org",
      roles,
    }),
  );
  const asked = await portal
    .person("proxy")
    .browse("/auth/verify?application=wiki&redirect=1", { "x-forwarded-uri": "/" });
  await admin.browse(asked.location);
}

async function addAuthorities(portal) {
  const { admin } = portal;
  const root = await authority(portal, { name: "root", key: ecKey });
  const issuing = await authority(portal, { name: "issuing", parent: "root", key: ecKey });
  await ok(
    admin.post("/certificate-profiles", {
      name: "short",
      days: 7,
      keyUsages: ["digitalSignature"],
      extendedKeyUsages: ["serverAuth"],
    }),
  );
  const revoked = await issuing.issue({ key: ecKey });
  await ok(issuing.revoke(revoked));
  for (const each of [root, issuing]) await each.fetchCrl();

  await ok(
    admin.patch(issuing.path, { acme: { enabled: true, allowedNames: ["lab.test"], requireBinding: false } }),
  );
  await ok(admin.post(`${issuing.path}/acme-bindings`, { label: "web servers" }));
  const client = new AcmeClient(issuing.addresses.acme.replace("/directory", ""));
  await client.register();
  await client.order("www.lab.test");
  await ok(
    admin.post("/bundles", {
      name: "web",
      product: "nginx",
      authority: "issuing",
      hosts: [{ role: "server", name: "www.lab.test", port: 443 }],
    }),
  );
  return revoked.serial;
}

async function addKeys({ admin }) {
  await ok(admin.post("/keystores", { name: "site" }));
  const pair = { alias: "site", subject: "CN=localhost", key: { algorithm: "RSA", bits: 2048 } };
  await ok(admin.post("/keystores/site/key-pairs", pair));
  const [certificate] = readCertificates(
    await ok(admin.post("/keystores/site/export-certificates", { format: "pem" })),
  );
  const value = await encryptText("secret", certificate.spki);
  await ok(admin.post("/secrets", { name: "database", recipient: certificate.sha256, value }));

  const bench = workbench();
  mkdirSync(bench.file("app"));
  bench.write("app/a", "1");
  bench.keystead("integrity createCert -k key -c certificate --password pw");
  bench.keystead("integrity createReg -r registry -p app -l log -k key --password pw");
  const files = { registry: String(bench.read("registry")), certificate: String(bench.read("certificate")) };
  bench.remove();
  const { registrySha256 } = await ok(admin.post("/baselines", { name: "app", ...files }));
  const counts = { created: 0, altered: 0, deleted: 0, unreadable: 0 };
  await ok(admin.post("/baselines/app/reports", { host: "web-1", registrySha256, files: 1, counts }));
}

/** Nothing here starts by itself, so a portal that opens the fixture connects to no host. */
async function addAutomation(portal, sshd) {
  const { admin } = portal;
  await addHost(portal, sshd, "agent");
  const source = JSON.stringify({ arguments: literals({ db_password: "tiger-77" }) });
  await ok(admin.post("/job-resources", { name: "database", source }));
  await ok(admin.put("/job-files/motd", { purpose: "content", file: btoa("Welcome") }));
  await ok(
    admin.post("/workflows", {
      name: "greet",
      source: JSON.stringify(workflow({ greet: shellJob("echo héllo") })),
    }),
  );
  const { id } = await ok(admin.post("/workflows/greet/orders", {}));
  while (!(await ok(admin.get(`/orders/${id}`))).endedAt) await setTimeout(50);
  await ok(
    admin.post("/deployments", {
      ...{ name: "site", host: "agent", keystore: "site", alias: "site", automatic: false },
      ...{ format: "pkcs12", password: "changeit", path: "/etc/site/site.p12" },
    }),
  );
}

/** Makes a record of every kind, through the API. Resolves to the serial of a revoked certificate. */
export async function fillPortal(portal) {
  await addPeople(portal);
  await addApplications(portal);
  const revokedSerial = await addAuthorities(portal);
  await addKeys(portal);
  const sshd = await new Sshd().start();
  await addAutomation(portal, sshd).finally(() => sshd.remove());
  return revokedSerial;
}
