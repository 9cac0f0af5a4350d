import { ok } from "./person";
import { requestFrom } from "./pki/authorities";
import { workbench } from "./pki/workbench";
import { png } from "./png";
import { shellJob, workflow } from "./workflows";

// What fits the records of the newest release's fixture, so that input gets past the schema and the look-up.

/** Stands for a name that is not taken. */
export const NEW_NAME = "<new name>";

/** By the part of the address before it. Of any other list, the first item is taken. */
const records = {
  "/accounts": "operator",
  "/accounts/operator/memberships": "passwords",
  "/roles": "Дежурные",
  "/identity-services": "directory",
  "/certificate-profiles": "short",
  "/keystores": "site",
  "/mail-templates": "invitation",
};

export async function parametersOf({ admin }, path) {
  if (path.startsWith("/bundles/{name}/hosts"))
    return { name: "web", host: (await ok(admin.get("/bundles/web"))).hosts[0].id };
  const parameters = {};
  for (const { 1: name, index } of path.matchAll(/\/\{(\w+)\}/g)) {
    const list = path.slice(0, index).replace(/\{(\w+)\}/g, (_, earlier) => parameters[earlier]);
    const value = records[list] ?? (await admin.get(list)).body.items?.[0]?.[name];
    parameters[name] = encodeURIComponent(value ?? 1);
  }
  return parameters;
}

/** Resolves to the values of required `fields` by name, and to the `bodies` of routes that need more. */
export async function knownInput({ admin }) {
  const bench = workbench();
  const csr = requestFrom(bench, "/CN=web.example.org");
  bench.remove();
  const file = async (address) => (await ok(admin.get(address))).toString("base64");
  const secret = await ok(admin.get("/secrets/database"));
  const key = { algorithm: "EC", curve: "P-256" };
  const fields = {
    ...{ name: NEW_NAME, alias: NEW_NAME, account: NEW_NAME, roles: ["user"], scopes: ["audit:view"] },
    ...{
      service: "security-keys",
      host: "agent",
      address: "127.0.0.1",
      authority: "issuing",
      connection: "spare",
    },
    ...{ senderAddress: "keys@example.org", to: "keys@example.org", subject: "CN=web.example.org", csr, key },
    ...{
      contentType: "text/html",
      charset: "UTF-8",
      encoding: "base64",
      priority: "normal",
      path: "/etc/a.pem",
    },
    ...{ recipient: secret.recipient, value: secret.value, password: "long enough for any rule" },
    file: await file("/keystores/site/entries/site/export"),
    registry: String(await ok(admin.get("/baselines/app/registry"))),
    certificate: String(await ok(admin.get("/baselines/app/certificate"))),
    source: JSON.stringify(workflow({ greet: shellJob("true") })),
  };
  const plan = {
    product: "nginx",
    authority: "issuing",
    hosts: [{ role: "server", name: "www.lab.test", port: 443 }],
  };
  const draft = {
    name: NEW_NAME,
    type: "ldap",
    ordering: 1,
    ldap: { host: "127.0.0.1", userBase: "dc=example" },
  };
  const resource = JSON.stringify({ arguments: {} });
  const sheet = btoa("account\nimported");
  const bodies = {
    "POST /registrations/options": { service: "security-keys", account: NEW_NAME, email: "new@example.org" },
    "POST /identity-services": { ...draft, disabled: true },
    "POST /login-policy/preview": { changes: draft },
    "POST /identity-service-tests": { changes: draft },
    "POST /applications": { name: NEW_NAME, type: "oidc", redirectUris: ["https://example.org/back"] },
    "POST /keystores/{name}/key-pairs": { alias: NEW_NAME, subject: fields.subject, key },
    "POST /keystores/{name}/entries/{alias}/copy": { to: "site", alias: NEW_NAME },
    "POST /keystores/{name}/entries/{alias}/certify": { authority: "issuing", profile: "client" },
    "POST /authorities": { name: NEW_NAME, subject: `CN=${NEW_NAME}` },
    "POST /authorities/{name}/key-pairs": { subject: "CN=web.example.org", format: "pem" },
    "POST /baselines/{name}/reports": { host: "web-1", failure: "Cut off" },
    "POST /bundles": { name: NEW_NAME, ...plan },
    "PUT /bundles/{name}": plan,
    "POST /configuration": { file: btoa("roles: []") },
    "PUT /branding/logo": { file: png(4, 4).toString("base64") },
    "POST /imports": { file: sheet },
    "POST /job-resources": { name: NEW_NAME, source: resource },
    "PUT /job-resources/{name}": { source: resource },
    "POST /deployments": {
      name: NEW_NAME,
      host: "agent",
      keystore: "site",
      alias: "site",
      path: `/etc/${NEW_NAME}`,
      automatic: false,
    },
  };
  return { fields, bodies };
}
