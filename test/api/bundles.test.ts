import { unzipSync } from "fflate";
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

const filesOf = async ({ path }, { id }) =>
  unzipSync(await ok(portal.admin.post(`${path}/hosts/${id}/download`)));

test("each JS7 host gets the files of its role, and each download is audited", async () => {
  const { made } = await installation();
  const [joc, controller, , agent] = await Promise.all(
    made.hosts.map(async (host) => Object.keys(await filesOf(made, host))),
  );
  const stores = ["https-keystore.p12", "https-client-keystore.p12", "https-truststore.p12"];
  const rest = ["ports.sh", "ports.cmd", "README.txt"];
  expect(joc).toEqual([
    ...[...stores, "joc.properties"].map((name) => `resources/joc/${name}`),
    "start.ini",
    "README.txt",
  ]);
  expect(controller).toEqual([...[...stores, "private.conf"].map((name) => `private/${name}`), ...rest]);
  expect(agent).toEqual(controller.filter((name) => !name.includes("client")));
  expect((await ok(portal.admin.get(`/audit?q=bundle.released ${made.name}`))).items).toHaveLength(4);
});

test("a revoked certificate is not handed out, and saving the bundle replaces it", async () => {
  const { ca, made } = await installation();
  const agent = made.hosts[3];
  const [issued] = (await ok(portal.admin.get(`${ca.path}/certificates?q=agent.test`))).items;
  await ok(ca.revoke(issued));
  const download = () => outcome(portal.admin.post(`${made.path}/hosts/${agent.id}/download`));
  expect(await download()).toBe("409 certificate_revoked");
  await ok(portal.admin.put(made.path, made.plan));
  expect(await download()).toBe("200");
});

test("under a revoked authority the advice is to choose another, and that helps", async () => {
  const root = await authority(portal);
  const { made } = await installation({ parent: root.name });
  const [issuing] = (await ok(portal.admin.get(`${root.path}/certificates`))).items;
  await ok(root.revoke(issuing));
  const download = () => portal.admin.post(`${made.path}/hosts/${made.hosts[3].id}/download`);
  expect((await download()).body.detail).toMatch(/^The authority .* is revoked .* another authority\.$/);
  await ok(portal.admin.put(made.path, { ...made.plan, authority: root.name }));
  expect(await outcome(download())).toBe("200");
});

test("a change keeps the keys and passwords of hosts that stay, and revokes those that leave", async () => {
  const { ca, made } = await installation();
  const agentConf = async () =>
    Buffer.from((await filesOf(made, made.hosts[3]))["private/private.conf"]).toString();
  const before = await agentConf();
  const hosts = [js7Hosts[0], js7Hosts[1], js7Hosts[3], { role: "agent", name: "new.test", port: 4445 }];
  const change = { ...made.plan, hosts, basedOn: made.updatedAt };
  await ok(portal.admin.put(made.path, change));
  const titles = async (status) =>
    (await ok(portal.admin.get(`${ca.path}/certificates?status=${status}`))).items.map(({ title }) => title);
  expect(await titles("revoked")).toEqual(["standby.test", "standby.test"]);
  expect(await titles("valid")).toEqual([
    "new.test",
    "agent.test",
    "primary.test",
    "primary.test",
    "joc.test",
    "joc.test",
  ]);
  expect(await agentConf()).toBe(before.replace(/.*standby.*\n/, ""));
  expect(await outcome(portal.admin.put(made.path, change))).toBe("409 edit_conflict");
});

test("a host that leaves loses every certificate that it had, also a renewed, renamed or held one", async () => {
  const { ca, made } = await installation();
  const entry = `/keystores/${made.keystore}/entries/${made.hosts[3].id}`;
  const second = await ok(portal.admin.post(`${entry}/certify`, { newKey: true }));
  const third = await ok(portal.admin.post(`${ca.path}/certificates/${second.serial}/renew`, {}));
  await ok(ca.revoke(third, "certificateHold"));
  await ok(portal.admin.patch(entry, { alias: "renamed" }));
  await ok(portal.admin.put(made.path, { ...made.plan, hosts: js7Hosts.slice(0, 3) }));
  const { items } = await ok(portal.admin.get(`${ca.path}/certificates?status=revoked`));
  expect(items.map(({ title, reason }) => `${title} ${reason}`)).toEqual(
    Array(3).fill("agent.test cessationOfOperation"),
  );
});

test("a certificate that only an offline authority could revoke is named when its host leaves", async () => {
  const { ca, made } = await installation();
  const [{ serial }] = (await ok(portal.admin.get(`${ca.path}/certificates?q=agent.test`))).items;
  await ok(portal.admin.post(`${ca.path}/export`, { password: "long enough" }));
  await ok(portal.admin.post(`${ca.path}/offline`, {}));
  const plan = { ...made.plan, authority: (await authority(portal)).name, hosts: js7Hosts.slice(0, 3) };
  expect((await ok(portal.admin.put(made.path, plan))).notices).toEqual([
    `"${ca.name}" is offline. Revoke ${serial} where its key is kept.`,
  ]);
});

test("a plan that cannot work is refused at its field, and leaves nothing behind", async () => {
  const ca = await authority(portal, { permittedNames: ["test", "localhost"] });
  const fault = async (changes) => {
    const { body } = await portal.admin.post("/bundles", {
      name: "faulty",
      product: "js7",
      authority: ca.name,
      hosts: js7Hosts,
      ...changes,
    });
    return body.fields[0].path;
  };
  expect(await fault({ hosts: [js7Hosts[3]] })).toBe("hosts");
  expect(await fault({ hosts: [js7Hosts[1], js7Hosts[1]] })).toBe("hosts.1.port");
  expect(await fault({ hosts: [js7Hosts[1], { ...js7Hosts[3], name: "agent.example" }] })).toBe(
    "hosts.1.name",
  );
  expect(await fault({ hosts: [{ ...js7Hosts[1], name: "a;include /etc" }] })).toBe("hosts.0.name");
  expect(await fault({ passwords: { store: "geheimnisvöll" } })).toBe("passwords.store");
  const key = { algorithm: "EC", curve: "secp256k1" };
  expect(await fault({ key })).toBe("key");
  expect(await fault({ clientAuthority: (await authority(portal, { key })).name })).toBe("clientAuthority");
  expect((await ok(portal.admin.get(`${ca.path}/certificates`))).items).toEqual([]);
  expect(await outcome(portal.admin.get("/keystores/faulty"))).toBe("404 not_found");
});

test("managing bundles gives neither the right to issue nor their keys and passwords", async () => {
  const { made } = await installation();
  const planner = await portal.memberWith("planner", ["pki:bundles:view", "pki:bundles:manage"]);
  expect(await outcome(planner.post("/bundles", { ...made.plan, name: "mine" }))).toBe(
    "403 permission_denied",
  );
  expect(await outcome(planner.post(`${made.path}/hosts/${made.hosts[0].id}/download`))).toBe(
    "403 permission_denied",
  );
  await ok(portal.admin.put(made.path, { ...made.plan, passwords: { joc: "tell-nobody" } }));
  const visible = [await ok(planner.get(made.path)), await ok(portal.admin.get("/audit"))];
  expect(JSON.stringify(visible)).not.toContain("tell-nobody");
});
