import { randomUUID } from "node:crypto";
import { ok } from "../person";

/** An authority in the portal, and the calls that most tests make on it. */
export async function authority(portal, fields = {}) {
  const name = fields.name ?? `ca-${randomUUID().slice(0, 8)}`;
  const created = await ok(
    portal.admin.post("/authorities", { name, subject: `CN=${name} CA,O=Test`, ...fields }),
  );
  return withCalls(portal, created);
}

export function withCalls(portal, created) {
  const path = `/authorities/${encodeURIComponent(created.name)}`;
  const pki = `${portal.address}/pki/${encodeURIComponent(created.name)}`;
  return {
    ...created,
    path,
    pki,
    /** With a new key; `pem` then holds that and the whole chain. */
    async issue(fields = {}) {
      const body = { subject: "CN=localhost", format: "pem", ...fields };
      const issued = await ok(portal.admin.post(`${path}/key-pairs`, body));
      return { ...issued, pem: Buffer.from(issued.file, "base64").toString() };
    },
    revoke: ({ serial }, reason = "keyCompromise") =>
      portal.admin.post(`${path}/certificates/${serial}/revoke`, { reason }),
    fetchCrl: async () => Buffer.from(await (await fetch(`${pki}/crl`)).arrayBuffer()),
  };
}

export async function hierarchy(portal, fields = {}) {
  const root = await authority(portal, fields);
  return { root, issuing: await authority(portal, { parent: root.name }) };
}

export const NEW_EC_KEY = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";

/** A request made by openssl, whose key is then in `request.key`. */
export function requestFrom(bench, subject, more = "", key = NEW_EC_KEY) {
  return bench.openssl(`req -new ${key} -keyout request.key -utf8 -subj "${subject}" ${more}`);
}

/** A root that openssl runs in the workbench, as `NAME.key` and `NAME.pem`. */
export function opensslCa(bench, name, extensions = "") {
  bench.write(`${name}.index`, "");
  bench.write(`${name}.number`, "1000\n");
  const settings = [
    `database=${name}.index`,
    `crlnumber=${name}.number`,
    "default_md=sha256",
    "default_crl_days=30",
  ];
  const signing = [
    "new_certs_dir=.",
    "rand_serial=yes",
    "policy=any",
    "default_days=30",
    "unique_subject=no",
  ];
  bench.write(
    `${name}.cnf`,
    ["[ca]", "default_ca=own", "[own]", ...settings, ...signing, "[any]", "CN=supplied"].join("\n"),
  );
  bench.openssl(
    `req -x509 ${NEW_EC_KEY} -keyout ${name}.key -out ${name}.pem -subj /CN=${name} -days 400 -addext keyUsage=critical,keyCertSign,cRLSign ${extensions}`,
  );
  const run = (line) =>
    bench.openssl(`ca -batch -config ${name}.cnf -cert ${name}.pem -keyfile ${name}.key ${line}`);
  return {
    run,
    certificate: bench.read(`${name}.pem`).toString(),
    sign(request, lines) {
      bench.write("signing.csr", request);
      bench.write("signing.ext", lines.join("\n"));
      return run("-notext -in signing.csr -extfile signing.ext");
    },
    revoke(certificate) {
      bench.write("revoking.pem", certificate);
      run("-revoke revoking.pem -crl_reason keyCompromise");
    },
    crl: () => run("-gencrl"),
  };
}

/** What `openssl verify` says of a certificate and its chain under a root. */
export function verifierOn(bench) {
  return (root, { certificate, chain }, flags = "") => {
    bench.write("trusted.pem", root.certificate);
    bench.write("chain.pem", chain);
    return bench.openssl(`verify -x509_strict ${flags} -CAfile trusted.pem -untrusted chain.pem`, {
      input: certificate,
    });
  };
}
