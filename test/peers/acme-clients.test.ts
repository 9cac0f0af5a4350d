import { X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { startNameServer } from "../support/challenge-servers";
import { freePort } from "../support/free-port";
import { ok } from "../support/person";
import { hierarchy } from "../support/pki/authorities";
import { runPeer } from "../support/pki/peers";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const bench = workbench();
const httpPort = await freePort();
const names = await startNameServer(() =>
  existsSync(bench.file("txt")) ? bench.read("txt").toString().trim().split("\n") : [],
);
const portal = sharedPortal({
  KEYSTEAD_ACME_HTTP_PORT: `${httpPort}`,
  KEYSTEAD_ACME_RESOLVERS: names.address,
});
afterAll(() => names.close() && bench.remove());

async function service() {
  const { root, issuing } = await hierarchy(portal);
  await ok(portal.admin.patch(issuing.path, { acme: { enabled: true, allowedNames: ["lab.test"] } }));
  bench.write("root.pem", root.certificate);
  return {
    directory: issuing.addresses.acme,
    binding: await ok(portal.admin.post(`${issuing.path}/acme-bindings`, { label: "test" })),
    recordOf: (file) =>
      ok(
        portal.admin.get(
          `${issuing.path}/certificates/${new X509Certificate(bench.read(file)).serialNumber}`,
        ),
      ),
  };
}

async function succeed(line, env) {
  const { failed, output } = await runPeer(bench, line, env);
  expect(failed, output).toBe(false);
}

const verify = (file, host) =>
  bench.openssl(`verify -x509_strict -CAfile root.pem -untrusted ${file} -verify_hostname ${host} ${file}`);

test("certbot registers with a binding, gets certificates by http-01 and dns-01, and revokes by key", async () => {
  const { directory, binding, recordOf } = await service();
  const certbot = (line) =>
    succeed(`certbot ${line} -n --server ${directory} --config-dir etc --work-dir work --logs-dir logs`);
  const account = `--agree-tos -m ops@lab.test --no-eff-email --eab-kid ${binding.id} --eab-hmac-key ${binding.key}`;
  await certbot(
    `certonly ${account} --standalone --http-01-address 127.0.0.1 --http-01-port ${httpPort} -d a.lab.test -d b.lab.test`,
  );
  const file = "etc/live/a.lab.test/fullchain.pem";
  expect(verify(file, "b.lab.test")).toContain("OK");

  await certbot(
    'certonly --manual --preferred-challenges dns --manual-auth-hook "printenv CERTBOT_VALIDATION >> txt" -d *.lab.test -d lab.test',
  );
  expect(verify("etc/live/lab.test/fullchain.pem", "any.lab.test")).toContain("OK");

  await certbot(
    `revoke --cert-path ${file} --key-path etc/live/a.lab.test/privkey.pem --reason keycompromise --no-delete-after-revoke`,
  );
  expect(await recordOf(file)).toMatchObject({ status: "revoked", reason: "keyCompromise" });
}, 120_000);

test("lego registers with a binding, gets a certificate by http-01, renews it, and revokes", async () => {
  const { directory, binding, recordOf } = await service();
  const account = `--accept-tos --email ops@lab.test --eab --kid ${binding.id} --hmac ${binding.key}`;
  const lego = (line) =>
    succeed(
      `lego --server ${directory} --path lego ${account} --http --http.port 127.0.0.1:${httpPort} -d c.lab.test ${line}`,
    );
  const file = "lego/certificates/c.lab.test.crt";
  await lego("run");
  bench.write("first.pem", bench.read(file));
  await lego("renew --days 100 --no-random-sleep");
  expect(verify(file, "c.lab.test")).toContain("OK");
  expect((await recordOf("first.pem")).renewedAs).toBe((await recordOf(file)).serial);
  await lego("revoke --keep --reason 4");
  expect(await recordOf(file)).toMatchObject({ status: "revoked", reason: "superseded" });
}, 120_000);
