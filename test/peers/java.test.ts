import { afterAll, expect, test } from "vitest";
import { ok } from "../support/person";
import { authority, hierarchy } from "../support/pki/authorities";
import { bundle, js7Hosts } from "../support/pki/bundles";
import { java, runPeer } from "../support/pki/peers";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

const linesOf = async (...program) => (await runPeer(bench, java(...program))).output.trim().split("\n");

test("Java's PKIX validator accepts what we issue, and sees each revocation by OCSP and by CRL", async () => {
  const root = await authority(portal, { key: { algorithm: "RSA", bits: 2048 } });
  const [issuing, lost] = [
    await authority(portal, { parent: root.name, permittedNames: ["localhost"] }),
    await authority(portal, { parent: root.name }),
  ];
  const issued = [await issuing.issue(), await issuing.issue(), await issuing.issue(), await lost.issue()];
  await ok(issuing.revoke(issued[1], "keyCompromise"));
  await ok(issuing.revoke(issued[2], "certificateHold"));
  await ok(root.revoke(lost.chain[0], "cACompromise"));
  bench.write("root.pem", root.certificate);
  for (const [index, { certificate, chain }] of issued.entries())
    bench.write(`${index}.pem`, certificate + chain.replace(root.certificate, ""));
  expect(await linesOf("Validate.java", "root.pem", "0.pem", "1.pem", "2.pem", "3.pem")).toEqual(
    ["valid", "KEY_COMPROMISE", "CERTIFICATE_HOLD", "CA_COMPROMISE"].map(
      (verdict) => `${verdict} ${verdict}`,
    ),
  );
});

// biome-ignore lint/suspicious/noTemplateCurlyInString: it is HOCON's syntax that must stay text
const awkward = ' "a\\b" ${HOME} #//=:{}, ';

async function unpacked(plan) {
  const made = await bundle(portal, bench, {
    product: "js7",
    controllerId: "prod.eu",
    hosts: js7Hosts,
    ...plan,
  });
  return Promise.all(made.hosts.map((host) => made.unpack(host)));
}

test("Java completes mutual TLS between JS7's hosts, and with no others", async () => {
  const { root, issuing } = await hierarchy(portal);
  const clients = await authority(portal, { parent: root.name });
  const plain = await unpacked({
    name: 'Zürich, "EU" + \\',
    authority: issuing.name,
    passwords: { store: awkward },
  });
  const separate = await unpacked({ authority: issuing.name, clientAuthority: clients.name });
  const pinned = await unpacked({ authority: issuing.name, pinned: true });
  const own = ([joc, primary, standby, agent]) => [joc, primary, primary, standby, standby, agent];
  const [plainJoc, plainController] = plain;
  const cases = [
    ...[plain, separate, pinned].flatMap(own),
    ...[plainJoc, plain[3], separate[1], plain[3], plainController, separate[3], plainController, pinned[3]],
  ];
  const admitted = ["[History, JOC]", "[prod.eu]", "[prod.eu]"];
  expect(await linesOf("Js7Hosts.java", ...cases)).toEqual([
    ...admitted,
    ...admitted,
    ...admitted,
    "[]",
    "refused",
    "refused",
    "refused",
  ]);
});

test("without client certificates, a HOCON parser finds each password on both sides", async () => {
  const passwords = { store: awkward, joc: "JS7-JOC", history: 'pä"ß\\wort 東京' };
  const [, controller, , agent] = await unpacked({
    authority: (await authority(portal)).name,
    authentication: "server",
    passwords,
  });
  const [ofController, ofAgent] = (await linesOf("Js7Hosts.java", "--show", controller, "--show", agent)).map(
    JSON.parse,
  );
  const hashed = (input) =>
    `sha512:${bench.openssl("dgst -sha512 -r", { input }).slice(0, 128).toUpperCase()}`;
  expect(ofController.auth.users).toEqual({
    History: { password: hashed(passwords.history) },
    JOC: { password: hashed("JS7-JOC"), permissions: ["UpdateItem"] },
    "prod.eu": { password: hashed(ofController.auth.cluster.password) },
  });
  expect(ofAgent.auth.users).toEqual({
    "prod.eu": { password: hashed(ofController.auth.agents["agent.test"]) },
  });
  expect(ofAgent.web.server.auth).toEqual({ public: false, "https-client-authentication": false });
  expect(ofAgent.web.https.keystore).toEqual({
    file: `${agent}/private/https-keystore.p12`,
    "key-password": awkward,
    "store-password": awkward,
  });
});
