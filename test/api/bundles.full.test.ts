import { afterAll, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";
import { bundle, js7Hosts } from "../support/pki/bundles";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

async function installation(fields = {}) {
  const ca = await authority(portal, fields);
  return { ca, made: await bundle(portal, bench, { product: "js7", authority: ca.name, hosts: js7Hosts }) };
}

test("a renewed entry is in the next download, and the store cannot be deleted from under its bundle", async () => {
  const { made } = await installation();
  const [store, agent] = [`/keystores/${made.keystore}`, made.hosts[3]];
  const { certificate } = await ok(
    portal.admin.post(`${store}/entries/${agent.id}/certify`, { newKey: true }),
  );
  const folder = await made.unpack(agent);
  const [, password] = /store-password = "(\w+)"/.exec(bench.read(`${folder}/private/private.conf`));
  expect(
    bench.openssl(`pkcs12 -nokeys -passin pass:${password} -in ${folder}/private/https-keystore.p12`),
  ).toContain(certificate);
  expect(await outcome(portal.admin.delete(store))).toBe("409 in_use");
  await ok(portal.admin.delete(made.path));
  await ok(portal.admin.delete(store));
});
