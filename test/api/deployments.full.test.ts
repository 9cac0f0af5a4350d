import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:tls";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { watchDeployments } from "@/lib/automation/deployments/watch-deployments";
import { DAY } from "@/lib/core/clock";
import { openContext } from "@/lib/core/open-context";
import { addHost, ended, upload } from "../support/orders";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { ownPortal, sharedPortal } from "../support/portal";
import { Sshd } from "../support/sshd";
import { literals, shellJob, sshJob, workflow } from "../support/workflows";

const [bench, sshd, portal] = [workbench(), await new Sshd().start(), sharedPortal()];
beforeAll(() => addHost(portal, sshd, "agent"));
afterAll(() => Promise.all([sshd.remove(), bench.remove()]));

const addPair = (admin, store, alias) =>
  ok(
    admin.post(`/keystores/${store}/key-pairs`, {
      alias,
      subject: "CN=localhost",
      key: { algorithm: "EC", curve: "P-256" },
    }),
  );

/** A store of this name with the key pair `site`, deployed into a folder of this name. */
async function deployment(name, fields = {}, at = portal) {
  await ok(at.admin.post("/keystores", { name }));
  await addPair(at.admin, name, "site");
  await ok(
    at.admin.post("/deployments", {
      name,
      host: "agent",
      keystore: name,
      alias: "site",
      path: sshd.file(`${name}/site.pem`),
      ...fields,
    }),
  );
  const path = `/deployments/${name}`;
  return {
    path,
    run: (body) => ended(at, at.admin.post(`${path}/orders`, body)),
    read: () => ok(at.admin.get(path)),
  };
}

const serialIn = (file) => new X509Certificate(sshd.read(file)).serialNumber.toLowerCase();

test("a store arrives whole with its owner and mode, at any path, and the one before is kept", async () => {
  const folder = `it's "$(here)"`;
  const { run } = await deployment("java", {
    format: "jks",
    password: "changeit",
    path: sshd.file(`${folder}/a.jks`),
    mode: "640",
    owner: `${process.getuid()}`,
  });
  await run();
  const first = sshd.read(`${folder}/a.jks`);
  expect((await run({ renew: true })).ran).toBe(
    "renew succeeded, upload succeeded, reload succeeded, verify succeeded, confirm succeeded",
  );
  expect(readdirSync(sshd.file(folder))).toEqual(["a.jks", "a.jks.previous"]);
  expect(sshd.read(`${folder}/a.jks.previous`)).toBe(first);
  expect(statSync(sshd.file(`${folder}/a.jks`)).mode & 0o777).toBe(0o640);
  bench.write("a.jks", readFileSync(sshd.file(`${folder}/a.jks`)));
  expect(bench.keytool("-list -keystore a.jks -storepass changeit")).toMatch(/site, .*PrivateKeyEntry/);
});

test("an upload that fails changes nothing, and a service that keeps its old certificate gets its old files back", async () => {
  const { path, run, read } = await deployment("stubborn", { keyPath: sshd.file("stubborn/site.key") });
  await run();
  const [key, cert] = [sshd.read("stubborn/site.key"), sshd.read("stubborn/site.pem")];
  const server = createServer({ key, cert }).on("tlsClientError", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());

  await ok(
    portal.admin.patch(path, {
      owner: "no-such-user",
      newKey: true,
      check: `127.0.0.1:${server.address().port}`,
      checkSeconds: 1,
    }),
  );
  const order = await run({ renew: true });
  expect(order.error).toMatch(/Cannot place the files: chown.* No file had been replaced\.$/);
  expect(readdirSync(sshd.file("stubborn"))).toEqual(["site.key", "site.pem"]);

  await ok(portal.admin.patch(path, { owner: "" }));
  expect(await outcome(portal.admin.post(`${order.path}/resume`, { position: "2" }))).toBe(
    "400 invalid_input",
  );
  expect((await ended(portal, portal.admin.post(`${order.path}/resume`))).error).toMatch(
    /serves the serial .* The previous files are back in place\./,
  );
  expect([sshd.read("stubborn/site.key"), sshd.read("stubborn/site.pem")]).toEqual([key, cert]);
  expect((await read()).state).toBe("outdated");
  const sha256 = new X509Certificate(cert).fingerprint256;
  expect((await ok(portal.admin.get(`/certificates/${sha256}`))).deployments).toEqual([
    { name: "stubborn", host: "agent", served: true },
  ]);
  expect(await outcome(portal.admin.delete("/keystores/stubborn"))).toBe("409 in_use");
});

test("a first deployment that fails says why, and that its files are gone", async () => {
  const reload = "printf '%s\\n' one two 'unknown directive.' '' 'test failed' >&2; exit 1";
  const { run } = await deployment("first", { reload });
  expect((await run()).error).toBe(
    "The reload command ended with exit code 1: two; unknown directive; test failed. " +
      "The new files that had no predecessor were removed. The reload failed after that, too.",
  );
  expect(readdirSync(sshd.file("first"))).toEqual([]);
});

test("a failed order that 0.1.0 has stored, with positions, is shown and resumed", async () => {
  const { path, run } = await deployment("older", { reload: "false" });
  const { id } = await run();
  const place = `Order.sealedProgress:${id}`;
  const failure = { message: "The reload failed.", values: {} };
  const history = [{ position: "1/try/0", values: { files: [sshd.file("older/site.pem")] } }];
  const thread = { position: "1/catch/2", history, tries: { 1: { count: 1, caught: "reload" } }, failure };
  const sealedProgress = portal.ctx.sealer.seal(
    place,
    JSON.stringify({ variables: { renew: "no" }, thread, steps: 4, secrets: [] }),
  );
  await portal.ctx.db.write((tx) => tx.order.update({ where: { id }, data: { sealedProgress } }));
  expect((await ok(portal.admin.get(`/orders/${id}`))).positions).toEqual(["1/catch/2"]);

  await ok(portal.admin.patch(path, { reload: "true" }));
  const resumed = await ended(portal, portal.admin.post(`/orders/${id}/resume`, {}));
  expect(resumed.ran).toMatch(/upload succeeded, reload succeeded, verify succeeded, confirm succeeded$/);
  const listed = async (name) =>
    (await ok(portal.admin.get(`/orders?deployment=${name}`))).items.map((order) => order.id);
  expect([await listed("OLDER"), await listed("none")]).toEqual([[id], []]);
});

test("after a cancel, a later failure goes back to the files that are being served", async () => {
  const { path, run } = await deployment("halted");
  await run();
  const pem = () => ({ key: sshd.read("halted/site.pem"), cert: sshd.read("halted/site.pem") });
  const server = createServer(pem()).on("tlsClientError", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const cancelInReload = async () => {
    rmSync(sshd.file("reloading"), { force: true });
    await ok(portal.admin.patch(path, { reload: "touch reloading; sleep 20" }));
    const order = await ok(portal.admin.post(`${path}/orders`, { renew: true }));
    await expect.poll(() => existsSync(sshd.file("reloading")), { timeout: 20_000 }).toBe(true);
    await ok(portal.admin.post(`/orders/${order.id}/cancel`, { force: true }));
    await ended(portal, order);
  };
  const serialAfterFailure = async () => {
    await ok(portal.admin.patch(path, { reload: "false" }));
    expect((await run({ renew: true })).state).toBe("failed");
    return serialIn("halted/site.pem");
  };
  await ok(portal.admin.patch(path, { check: `127.0.0.1:${server.address().port}` }));

  const first = serialIn("halted/site.pem");
  await cancelInReload();
  expect(await serialAfterFailure()).toBe(first);

  await cancelInReload();
  server.setSecureContext(pem());
  const taken = serialIn("halted/site.pem");
  expect(taken).not.toBe(first);
  expect(await serialAfterFailure()).toBe(taken);
});

test("no file on a host has two writers, however its path is spelt", async () => {
  const { path } = await deployment("owner", { path: "/srv/tls/a.pem", keyPath: "/srv/tls/a.key" });
  const rival = { name: "rival", host: "agent", keystore: "owner", alias: "site" };
  for (const paths of [
    { path: "/srv/tls/a.pem" },
    { path: "/srv//tls/../tls/a.key" },
    { path: "/srv/tls/a.pem.previous" },
    { path: "/srv/tls/b.pem", keyPath: "/srv/tls/a.key" },
    { path: "/srv/tls/b.pem", keyPath: "/srv/tls/./b.pem" },
    { path: "/srv/tls/b.pem", keyPath: "/srv/tls/b.pem.unconfirmed" },
    { path: "/srv/tls/" },
  ])
    expect(
      await outcome(portal.admin.post("/deployments", { ...rival, ...paths })),
      JSON.stringify(paths),
    ).toBe("400 invalid_input");
  await ok(portal.admin.patch(path, { mode: "0640" }));
  await ok(
    portal.admin.post("/hosts", { name: "second", address: "127.0.0.1", port: sshd.port, user: "other" }),
  );
  await ok(portal.admin.post("/deployments", { ...rival, host: "second", path: "/srv/tls/a.pem" }));
  expect(await outcome(portal.admin.patch("/deployments/rival", { host: "agent" }))).toBe(
    "400 invalid_input",
  );
});

test("trusted certificates are deployed alone, through sudo where that is asked for", async () => {
  writeFileSync(sshd.file("sudo"), '#!/bin/sh\necho "sudo $*" >> sudo-calls; shift; exec "$@"', {
    mode: 0o700,
  });
  const { certificate } = await authority(portal);
  await ok(portal.admin.post("/keystores", { name: "trust", kind: "truststore" }));
  await ok(portal.admin.post("/keystores/trust/trusted", { file: certificate }));
  const fields = { name: "trust", host: "agent", keystore: "trust", path: sshd.file("ca.pem"), sudo: true };
  await ok(portal.admin.post("/deployments", fields));
  await ended(portal, portal.admin.post("/deployments/trust/orders"));
  expect(sshd.read("ca.pem")).toContain(certificate.trim());
  expect(sshd.read("sudo-calls")).toBe("sudo -n sh -s\n".repeat(3));
  expect((await ok(portal.admin.get("/deployments/trust"))).state).toBe("deployed");
});

test("a certificate renews itself once when it is due, unless it is revoked", async () => {
  const own = await ownPortal();
  await addHost(own, sshd, "agent");
  const ca = await authority(own);
  const { run, read } = await deployment("due", {}, own);
  await ok(own.admin.post("/keystores/due/entries/site/certify", { authority: ca.name, days: 30 }));
  const otherNode = await openContext(own.ctx.config, { ...own.ctx, mayCreate: false });
  onTestFinished(() => otherNode.db.close());
  const afterDays = async (days) => {
    own.travel(days * DAY);
    await ok(own.admin.signIn());
    await Promise.all([watchDeployments(own.ctx), watchDeployments(otherNode)]);
    const { items } = await ok(own.admin.get("/orders"));
    return { count: items.length, ...(await ended(own, items[0])) };
  };
  await run();
  const first = serialIn("due/site.pem");
  expect((await afterDays(19)).count).toBe(1);
  expect(await afterDays(2)).toMatchObject({ count: 2, trigger: "renewal", state: "finished" });
  const { certificate, renewsAt } = await read();
  expect([serialIn("due/site.pem.previous"), serialIn("due/site.pem")]).toEqual([first, certificate.serial]);
  expect(certificate.serial).not.toBe(first);

  await ok(ca.revoke(certificate));
  const revoked = await afterDays((Date.parse(renewsAt) - own.clock.now()) / DAY + 1);
  expect(revoked).toMatchObject({ count: 3, error: expect.stringContaining("is revoked") });
  expect((await afterDays(0.5)).count).toBe(3);
});

test("a certificate that lives for a day is renewed more than once a day", async () => {
  const own = await ownPortal();
  await addHost(own, sshd, "agent");
  await deployment("brief", {}, own);
  await ok(own.admin.post("/keystores/brief/entries/site/renew", { days: 1 }));
  for (const count of [1, 2]) {
    own.travel(0.8 * DAY);
    await ok(own.admin.signIn());
    await watchDeployments(own.ctx);
    const { items } = await ok(own.admin.get("/orders"));
    expect(items).toHaveLength(count);
    expect((await ended(own, items[0])).ran).toMatch(/^renew succeeded/);
  }
});

test("a bundle's keys and certificates are deployed, and its configuration is not", async () => {
  const ca = await authority(portal);
  await ok(
    portal.admin.post("/bundles", {
      name: "farm",
      product: "nginx",
      authority: ca.name,
      hosts: [{ name: "localhost", port: 443 }],
    }),
  );
  await ok(
    portal.admin.post("/deployments", {
      name: "farm",
      host: "agent",
      bundle: "farm",
      bundleHost: "localhost-443",
      path: sshd.file("farm"),
    }),
  );
  expect(
    (await ended(portal, portal.admin.post("/deployments/farm/orders", { renew: true }))).error,
  ).toBeNull();
  expect(readdirSync(sshd.file("farm/keystead/localhost-443"))).toEqual([
    "client-ca.pem",
    "fullchain.pem",
    "key.pem",
  ]);
  expect(await outcome(portal.admin.delete("/bundles/farm"))).toBe("409 in_use");
});

test("without the right to export keys, nobody gets at a deployed one", async () => {
  const { path, run } = await deployment("guarded");
  const editor = await portal.memberWith("editor", ["automation", "pki"], ["pki:keystores:export"]);
  const denied = "403 permission_denied";
  expect(await outcome(editor.patch(path, { reload: "cat site.pem" }))).toBe(denied);
  expect(await outcome(editor.patch("/hosts/agent", { address: "localhost" }))).toBe(denied);
  expect(await outcome(editor.put("/hosts/agent/key", { fingerprint: sshd.fingerprint }))).toBe(denied);

  const errorOf = async (author, content, variables) =>
    (await ended(portal, editor.post(`${await upload(author, content)}/orders`, { variables }))).error;
  const guarded = expect.stringContaining('Private keys are deployed to "agent"');
  const harmless = workflow({ a: shellJob("true") });
  expect(await errorOf(portal.admin, harmless)).toBeNull();
  expect(await errorOf(portal.admin, harmless, { any: "value" })).toEqual(guarded);
  expect(await errorOf(editor, harmless)).toEqual(guarded);
  const alias = {
    host: "localhost",
    port: sshd.port,
    user: sshd.user,
    password: sshd.password,
    strict_hostkey_checking: false,
  };
  expect(await errorOf(editor, workflow({ a: sshJob({ ...alias, command: "true" }) }))).toEqual(guarded);
  const file = btoa(`[localhost]:${sshd.port} ${sshd.read("host_key_ecdsa.pub")}`);
  await ok(editor.put("/job-files/known", { purpose: "credential", file }));
  const byOtherKey = { ...alias, strict_hostkey_checking: true, hostkey_location: "known", command: "true" };
  expect(await errorOf(editor, workflow({ a: sshJob(byOtherKey) }))).toEqual(guarded);
  await ok(
    editor.post("/job-resources", {
      name: "r",
      source: JSON.stringify({ env: literals({ BASH_ENV: "x" }) }),
    }),
  );
  expect(await errorOf(portal.admin, { ...harmless, jobResourceNames: ["r"] })).toEqual(guarded);
  await ok(editor.put("/job-files/s.sh", { purpose: "content", file: "cat site.pem" }));
  expect(
    await errorOf(portal.admin, workflow({ a: sshJob({ host: "agent", command_script_file: "s.sh" }) })),
  ).toEqual(guarded);

  await addPair(portal.admin, "guarded", "precious");
  await ok(editor.delete("/keystores/guarded/entries/site"));
  await ok(editor.patch("/keystores/guarded/entries/precious", { alias: "site" }));
  expect((await run()).error).toContain("came from another entry by a rename");
});
