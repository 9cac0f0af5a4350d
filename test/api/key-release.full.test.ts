import { createPrivateKey, randomUUID, X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { watchDeployments } from "@/lib/automation/deployments/watch-deployments";
import { DAY, MINUTE } from "@/lib/core/clock";
import { certificatesFromPem } from "@/lib/formats/x509/certificate";
import { addHost, ended } from "../support/orders";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";
import { uploadOf } from "../support/pki/portal-stores";
import { sample } from "../support/pki/samples";
import { ownPortal, sharedPortal } from "../support/portal";
import { Sshd } from "../support/sshd";

const [sshd, portal] = [await new Sshd().start(), sharedPortal()];
const key = { algorithm: "EC", curve: "P-256" };
const denied = "403 permission_denied";
/** May do all with keystores, bundles and automation, but not export a key. */
let operator;
let ca;
beforeAll(async () => {
  await addHost(portal, sshd, "agent");
  operator = await portal.memberWith("operator", ["automation", "pki"], ["pki:keystores:export"]);
  ca = await authority(portal, { key });
});
afterAll(() => sshd.remove());

const generate = (person, store, alias) =>
  ok(person.post(`${store}/key-pairs`, { alias, subject: "CN=localhost", key }));

/** A store with the key pair `site`, which `author` deploys. */
async function deployed({ at = portal, author = at.admin, ...fields } = {}) {
  const name = randomUUID();
  const [store, path, file] = [`/keystores/${name}`, `/deployments/${name}`, `${name}.pem`];
  await ok(at.admin.post("/keystores", { name }));
  await generate(at.admin, store, "site");
  const settings = {
    name,
    host: "agent",
    keystore: name,
    alias: "site",
    path: sshd.file(file),
    automatic: false,
  };
  await ok(author.post("/deployments", { ...settings, ...fields }));
  const entry = `${store}/entries/site`;
  return {
    ...{ name, store, path, file, entry },
    run: (person = operator, body = {}) => ended(at, person.post(`${path}/orders`, body)),
    read: () => ok(at.admin.get(path)),
    /** Whether the host has the key that the entry holds now. */
    async hostHasKey() {
      const certificate = new X509Certificate(await ok(at.admin.get(`${entry}/export`)));
      return existsSync(sshd.file(file)) && certificate.checkPrivateKey(createPrivateKey(sshd.read(file)));
    },
  };
}

describe("a deployment whose entry gets another key", () => {
  async function fromOtherStore({ name, entry }, alias = "site") {
    const other = `/keystores/${(await ok(portal.admin.post("/keystores", { name: randomUUID() }))).name}`;
    await generate(portal.admin, other, "site");
    await ok(operator.delete(entry));
    await ok(operator.post(`${other}/entries/site/copy`, { to: name, alias }));
    await ok(operator.delete(other));
  }

  test.each([
    ["copied from a store that is then deleted", "copied", (it) => fromOtherStore(it)],
    [
      "copied, and then given a new certificate",
      "copied",
      async (it) => {
        await fromOtherStore(it);
        await ok(operator.post(`${it.entry}/certify`, { authority: ca.name }));
      },
    ],
    [
      "copied by way of the successor's alias",
      "renamed",
      async (it) => {
        await fromOtherStore(it, "site-next");
        await ok(operator.patch(`${it.entry}-next`, { alias: "site" }));
      },
    ],
    [
      "renamed from an entry that is only called like a successor",
      "renamed",
      async (it) => {
        await generate(portal.admin, it.store, "site-next");
        await ok(operator.delete(it.entry));
        await ok(operator.patch(`${it.entry}-next`, { alias: "site" }));
      },
    ],
    [
      "generated to succeed another entry",
      "renamed",
      async (it) => {
        await generate(portal.admin, it.store, "payroll");
        await ok(portal.admin.post(`${it.store}/entries/payroll/certify`, { authority: ca.name }));
        await ok(portal.admin.post(`${it.store}/entries/payroll/renew`, { newKey: true }));
        await ok(operator.delete(it.entry));
        await ok(operator.patch(`${it.store}/entries/payroll-next`, { alias: "site" }));
      },
    ],
    [
      "restored from before it was saved",
      "restored",
      async (it) => {
        await ok(portal.admin.post(`${it.entry}/renew`, { newKey: true }));
        await ok(portal.admin.patch(it.path, {}));
        await ok(operator.post(`${it.store}/versions/2/restore`, {}));
      },
    ],
  ])("refuses one that was %s, until it is saved again", async (_, keyOrigin, move) => {
    const it = await deployed();
    await move(it);
    expect(await ok(operator.get(it.entry))).toMatchObject({ keyOrigin });
    for (const person of [operator, portal.admin])
      expect((await it.run(person)).error).toContain("Save the deployment again to release that key.");
    expect(await it.hostHasKey()).toBe(false);
    expect((await it.read()).saveAgain).toContain('The key of "site"');

    expect(await outcome(operator.patch(it.path, {}))).toBe(denied);
    expect((await ok(portal.admin.patch(it.path, {}))).saveAgain).toBeNull();
    await it.run();
    expect(await it.hostHasKey()).toBe(true);
  });

  test.each([
    ["a renewal with a new key", (it) => ok(operator.post(`${it.entry}/renew`, { newKey: true }))],
    [
      "an authority's new key",
      (it) => ok(operator.post(`${it.entry}/certify`, { authority: ca.name, newKey: true })),
    ],
    [
      "an upload",
      async (it) => {
        await ok(operator.delete(it.entry));
        await ok(operator.post(`${it.store}/entries`, uploadOf([(await sample("Site")).entry])));
      },
    ],
    [
      "its own successor, after the CA's reply",
      async (it) => {
        await ok(operator.post(`${it.entry}/certify`, { authority: ca.name }));
        const { request } = await ok(operator.post(`${it.entry}/renew`, { newKey: true }));
        const reply = await ok(operator.post(`${ca.path}/certificates`, { csr: request, profile: "server" }));
        await ok(operator.post(`${it.entry}-next/reply`, { file: reply.certificate + reply.chain }));
        await ok(operator.delete(it.entry));
        await ok(operator.patch(`${it.entry}-next`, { alias: "site" }));
      },
    ],
    [
      "a restored key that its host has had",
      async (it) => {
        const { version } = await ok(
          operator.post(`${it.entry}/renew`, { newKey: true }).then(() => operator.get(it.store)),
        );
        await it.run();
        await ok(operator.post(`${it.entry}/renew`, { newKey: true }));
        await it.run();
        await ok(operator.post(`${it.store}/versions/${version}/restore`, {}));
      },
    ],
  ])("follows %s", async (_, change) => {
    const it = await deployed();
    await change(it);
    expect((await it.run()).error).toBeNull();
    expect(await it.hostHasKey()).toBe(true);
  });

  test("does not certify a key of its own under the names of a certificate that was put there", async () => {
    const it = await deployed({ newKey: true });
    await generate(portal.admin, it.store, "payroll");
    const issued = await ok(portal.admin.post(`${it.store}/entries/payroll/certify`, { authority: ca.name }));
    const chain = certificatesFromPem(issued.certificate + issued.chain);
    const count = async () => (await ok(portal.admin.get(`${ca.path}/certificates?limit=500`))).items.length;
    const before = await count();

    await ok(operator.delete(it.entry));
    await ok(
      operator.post(
        `${it.store}/entries`,
        uploadOf([{ ...(await sample("Site")).entry, chain }], { format: "jks" }),
      ),
    );
    expect((await it.run(operator, { renew: true })).error).toContain("was not generated for that entry");
    await ok(operator.delete(it.entry));
    await ok(operator.post(`${it.store}/entries/payroll/copy`, { to: it.name, alias: "site" }));
    expect((await it.run(operator, { renew: true })).error).toContain("was copied from another entry");
    expect(await count()).toBe(before);
  });
});

describe("a deployment whose author may no longer export keys", () => {
  const alerts = async ({ admin }) => JSON.stringify(await ok(admin.get("/attention")));

  test("renews the key that its host has, releases no other, says so, and is mended by a save", async () => {
    const at = await ownPortal();
    await addHost(at, sshd, "agent");
    const author = await at.memberWith("author", ["automation", "pki"]);
    const runner = await at.memberWith("runner", ["automation:orders", "pki:keystores:manage"]);
    const it = await deployed({ at, author, automatic: true, newKey: true });
    await it.run(runner);
    expect(await alerts(at)).not.toContain("deployments_to_save");
    await ok(at.admin.patch("/roles/author", { exclusions: ["pki:keystores:export"] }));
    expect((await it.read()).saveAgain).toContain("has lost a permission");
    expect(await alerts(at)).toContain("deployments_to_save");

    const byItself = async () => {
      await watchDeployments(at.ctx);
      return ended(at, (await it.read()).lastOrder);
    };
    const onHost = () => [
      new X509Certificate(sshd.read(it.file)).serialNumber,
      createPrivateKey(sshd.read(it.file)).export({ format: "jwk" }).d,
    ];
    const [serial, secret] = onHost();
    at.travel(340 * DAY);
    for (const person of [at.admin, runner]) await ok(person.signIn());
    expect(await byItself()).toMatchObject({ trigger: "renewal", state: "finished" });
    expect(onHost()).toEqual([expect.not.stringMatching(serial), secret]);

    await ok(runner.post(`${it.entry}/renew`, { newKey: true }));
    const refused = await byItself();
    expect(refused.error).toContain("has lost a permission");
    expect((await ended(at, runner.post(`${refused.path}/resume`))).error).toContain("has lost a permission");
    expect(await it.hostHasKey()).toBe(false);

    at.travel(6 * MINUTE);
    expect(await outcome(at.admin.post(`${it.path}/orders`, {}))).toMatch(/fresh_sign_in_required/);
    expect((await ended(at, at.admin.post(`${refused.path}/resume`))).state).toBe("failed");
    await ok(at.admin.signIn());
    await ended(at, at.admin.post(`${refused.path}/resume`));
    expect(await it.hostHasKey()).toBe(true);

    await ok(runner.post(`${it.entry}/renew`, { newKey: true }));
    await ok(at.admin.patch(it.path, {}));
    expect(await alerts(at)).not.toContain("deployments_to_save");
    await it.run(runner);
    expect(await it.hostHasKey()).toBe(true);
  });

  test("sends not even its first key, unless whoever starts it may export keys", async () => {
    const it = await deployed({ author: await portal.memberWith("leaver", ["automation", "pki"]) });
    await ok(portal.admin.patch("/accounts/leaver", { disabled: true }));
    expect((await it.run()).error).toContain("has lost a permission");
    expect((await it.run(await portal.admin.script(["*"]))).error).toContain("has lost a permission");
    expect(await it.hostHasKey()).toBe(false);
    await it.run(portal.admin);
    expect(await it.hostHasKey()).toBe(true);
  });

  test("counts what was delivered for one host only", async () => {
    await addHost(portal, sshd, "other");
    const author = await portal.memberWith("mover", ["automation", "pki"]);
    const it = await deployed({ author });
    await it.run();
    await ok(author.patch(it.path, { host: "other" }));
    await ok(portal.admin.delete("/accounts/mover"));
    expect((await it.run()).error).toContain("has lost a permission");
  });

  test("is also one whose host they have pinned since, until it is saved again", async () => {
    await addHost(portal, sshd, "repinned");
    const it = await deployed({ host: "repinned" });
    expect((await it.run()).error).toBeNull();
    const pinner = await portal.memberWith("pinner", ["automation:hosts", "pki:keystores:export"]);
    await ok(pinner.patch("/hosts/repinned", { address: "localhost" }));
    await ok(pinner.put("/hosts/repinned/key", { fingerprint: sshd.fingerprint }));
    await ok(portal.admin.delete("/accounts/pinner"));
    expect((await it.run()).error).toContain("has lost a permission");
    await ok(portal.admin.patch(it.path, {}));
    expect((await it.run()).error).toBeNull();
  });

  test("goes on as before if 0.1.0 stored it", async () => {
    const it = await deployed({ author: await portal.memberWith("veteran", ["automation", "pki"]) });
    await portal.ctx.db.write((tx) =>
      tx.deployment.updateMany({ where: { name: it.name }, data: { grantor: null } }),
    );
    await ok(portal.admin.delete("/accounts/veteran"));
    expect((await it.run()).error).toBeNull();
  });
});

test.each([
  ["PEM", {}, { alias: "" }],
  ["PKCS#12", { format: "pkcs12", password: "changeit" }, { alias: "" }],
  ["PEM whose key moves to a file of its own", {}, { keyPath: sshd.file("apart.key") }],
])(
  "a file with a key is replaced by one without only after a yes, which counts once: %s",
  async (_, fields, change) => {
    const it = await deployed(fields);
    await ok(portal.admin.post(`${it.store}/trusted`, { file: ca.certificate }));
    await it.run();
    const withKey = sshd.read(it.file);
    await ok(portal.admin.patch(it.path, change));
    expect((await it.run()).error).toMatch(
      /holds a private key, and the new file would hold none.* No file had been replaced/,
    );
    expect(sshd.read(it.file)).toBe(withKey);

    await ok(portal.admin.patch(it.path, { replaceKey: true }));
    expect(await ok(portal.admin.patch(it.path, { path: "/srv/elsewhere.pem" }))).toMatchObject({
      replaceKey: false,
    });
    await ok(portal.admin.patch(it.path, { path: sshd.file(it.file), replaceKey: true }));
    expect((await it.run()).error).toBeNull();
    expect(sshd.read(it.file)).not.toBe(withKey);
    expect((await it.read()).replaceKey).toBe(false);
    expect((await it.run()).error).toBeNull();
  },
);

describe("a bundle", () => {
  const plan = (...names) => ({
    product: "nginx",
    authority: ca.name,
    key,
    hosts: names.map((name) => ({ name, port: 443 })),
  });
  const download = (person, bundle, host) => person.post(`/bundles/${bundle}/hosts/${host}-443/download`);
  const keyOf = async (store, alias) =>
    String(await ok(portal.admin.get(`${store}/entries/${alias}/export?content=public-key`)));

  /** The key pair gets a certificate that the bundle could have issued itself. */
  async function disguise(bundle, host) {
    const entry = `/keystores/${bundle}/entries/${host}-443`;
    const names = { subject: `CN=${host},OU=${bundle}`, alternativeNames: [host] };
    const { request } = await ok(operator.post(`${entry}/request`, names));
    const reply = await ok(operator.post(`${ca.path}/certificates`, { csr: request, profile: "server" }));
    await ok(operator.post(`${entry}/reply`, { file: reply.certificate + reply.chain }));
  }

  test("gives a key that was copied into its store only to someone who may export keys", async () => {
    await ok(operator.post("/bundles", { name: "farm", ...plan("a.test") }));
    await ok(download(operator, "farm", "a.test"));
    await ok(portal.admin.post("/keystores", { name: "payroll" }));
    await generate(portal.admin, "/keystores/payroll", "payroll");
    await ok(operator.delete("/keystores/farm/entries/a.test-443"));
    await ok(operator.post("/keystores/payroll/entries/payroll/copy", { to: "farm", alias: "a.test-443" }));
    await disguise("farm", "a.test");
    expect(await outcome(download(operator, "farm", "a.test"))).toBe(denied);
    expect(
      await outcome(download(await portal.admin.script(["pki", "pki:bundles:download"]), "farm", "a.test")),
    ).toBe(denied);
    await ok(download(portal.admin, "farm", "a.test"));

    expect((await ok(operator.put("/bundles/farm", plan("a.test")))).notices).toContain(
      'The key of "a.test-443" was copied from another entry. It was replaced.',
    );
    expect(await keyOf("/keystores/farm", "a.test-443")).not.toBe(
      await keyOf("/keystores/payroll", "payroll"),
    );
    await ok(download(operator, "farm", "a.test"));
  });

  test("takes over neither an existing store nor an entry that lay in its own", async () => {
    await ok(portal.admin.post("/keystores", { name: "taken" }));
    expect(await outcome(operator.post("/bundles", { name: "taken", ...plan("a.test") }))).toBe(
      "409 name_taken",
    );

    await ok(operator.post("/bundles", { name: "yard", ...plan("a.test") }));
    await generate(portal.admin, "/keystores/yard", "b.test-443");
    await disguise("yard", "b.test");
    const [lodger, { version }] = [
      await keyOf("/keystores/yard", "b.test-443"),
      await ok(operator.get("/keystores/yard")),
    ];
    await ok(operator.put("/bundles/yard", plan("a.test", "b.test")));
    expect(await keyOf("/keystores/yard", "b.test-443")).not.toBe(lodger);
    await ok(operator.post(`/keystores/yard/versions/${version}/restore`, {}));
    expect(await outcome(download(operator, "yard", "b.test"))).toBe(denied);
  });
});

test("a connection check acts in a key's name at any path only for someone who may export it", async () => {
  const { name } = await deployed();
  const check = { host: "127.0.0.1", port: sshd.port, timeout: 1, client: { keystore: name, alias: "site" } };
  const checking = (person, path) => outcome(person.post("/examine/connection", { ...check, path }));
  expect(await checking(await portal.memberWith("prober", ["pki:examine-servers"]), "/")).toBe(denied);
  expect(await checking(operator, "/agent/api")).toBe("200");
  expect(await checking(operator, "/admin/shutdown")).toBe(denied);
  expect(await checking(portal.admin, "/admin/shutdown")).toBe("200");
});

test("a deployment needs the permission for each thing that it will do", async () => {
  const exporter = await portal.memberWith("exporter", ["automation", "pki:keystores:export"]);
  const it = await deployed({ author: exporter });
  const hosts = [{ name: "a.test", port: 443 }];
  await ok(
    portal.admin.post("/bundles", { name: "hosts", product: "nginx", authority: ca.name, key, hosts }),
  );
  for (const change of [
    { automatic: true },
    { check: `127.0.0.1:${sshd.port}` },
    { keystore: "", alias: "", bundle: "hosts", bundleHost: "a.test-443" },
  ])
    expect(await outcome(exporter.patch(it.path, change)), JSON.stringify(change)).toBe(denied);
  expect(await outcome(exporter.post(`${it.path}/orders`, { renew: true }))).toBe(denied);
});
