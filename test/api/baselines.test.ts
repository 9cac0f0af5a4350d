import { execFile } from "node:child_process";
import { mkdirSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { HOUR, MINUTE } from "@/lib/core/clock";
import { recordMissedReports } from "@/lib/pki/integrity/baselines/record-reports";
import { startMailServer } from "../support/mail-server";
import { ok, outcome } from "../support/person";
import { keysteadScript, words, workbench } from "../support/pki/workbench";
import { ownPortal, sharedPortal } from "../support/portal";

const smtp = await startMailServer();
const portal = sharedPortal({ SMTP_URL: smtp.url });
const bench = workbench();
afterAll(async () => {
  bench.remove();
  await smtp.close();
});

for (const name of ["sign", "other"])
  bench.keystead(`integrity createCert -k ${name}.key -c ${name}.crt --password pw`);
mkdirSync(bench.file("app"));
bench.write("app/a", "1");
const record = (name) =>
  bench.keystead(`integrity createReg -r ${name}.reg -p app -l log -k ${name}.key --password pw`);
record("sign");
record("other");
const files = { registry: String(bench.read("sign.reg")), certificate: String(bench.read("sign.crt")) };
const none = { created: 0, altered: 0, deleted: 0, unreadable: 0 };

async function baseline(name, fields = {}, { admin } = portal) {
  const { registrySha256 } = await ok(admin.post("/baselines", { name, ...files, ...fields }));
  const path = `/baselines/${encodeURIComponent(name)}`;
  return {
    path,
    report: (more) =>
      admin.post(`${path}/reports`, { host: "web-1", registrySha256, files: 1, counts: none, ...more }),
    history: async () => (await ok(admin.get(`${path}/reports`))).items.map(({ result }) => result),
    mails: async () => (await ok(admin.get(`/outbox?q=${name}`))).items.length,
  };
}

test("a registry is kept only with the certificate that signed it, and comes back as it was", async () => {
  const { body } = await portal.admin.post("/baselines", {
    ...files,
    name: "x",
    certificate: String(bench.read("other.crt")),
  });
  expect(body.code).toBe("signature_invalid");
  const saved = Buffer.from(`\ufeff${files.registry.replaceAll("\n", "\r\n")}`, "utf16le");
  const { path } = await baseline("kept", { registry: saved.toString("base64") });
  expect(await ok(portal.admin.get(path))).toMatchObject({
    result: "waiting",
    files: 1,
    algorithm: "SHA-256",
  });
  expect(await ok(portal.admin.get(`${path}/registry`))).toEqual(saved);
  expect(String(await ok(portal.admin.get(`${path}/certificate`)))).toBe(files.certificate);
  expect(await outcome(portal.admin.post("/baselines", { ...files, name: "KEPT" }))).toBe("409 name_taken");
  await ok(portal.admin.delete(path));
  expect(await outcome(portal.admin.get(`${path}/registry`))).toBe("404 not_found");
});

test("a change is mailed once, with file names as text, and again after it was put right", async () => {
  const { report, history, mails } = await baseline("mailed", { notify: "ops@example.org" });
  const path = `<b>$\{LINK}</b>`;
  const change = { counts: { ...none, created: 1 }, findings: [{ kind: "created", path }] };
  for (const each of [{}, change, change]) await ok(report(each));
  const mail = await smtp.take("ops@example.org");
  expect(mail.subject).toBe("Baseline mailed: files changed");
  expect([mail.text.includes(`created ${path}`), mail.html.includes("<b>"), await mails()]).toEqual([
    true,
    false,
    1,
  ]);
  for (const each of [{}, change]) await ok(report(each));
  expect([await mails(), await history()]).toEqual([
    2,
    ["changed", "unchanged", "changed", "changed", "unchanged"],
  ]);
  expect((await ok(portal.admin.get("/attention"))).items.map(({ code }) => code)).toContain(
    "baselines_alarming",
  );
});

test("a report that says nothing, or contradicts itself, is refused", async () => {
  const { report } = await baseline("strict");
  for (const wrong of [{ counts: undefined }, { findings: [{ kind: "altered", path: "a" }] }])
    expect(await outcome(report(wrong))).toBe("400 invalid_input");
});

test("a missed report is mailed once, by one of two nodes, and the next report restarts the clock", async () => {
  const own = await ownPortal();
  const other = await own.anotherNode();
  const { report, history, mails } = await baseline("hourly", { everyHours: 1 }, own);
  const unscheduled = await baseline("unscheduled", {}, own);
  async function wait(time) {
    for (const node of [own, other]) node.travel(time);
    await Promise.all([own, other].map(({ ctx }) => recordMissedReports(ctx)));
    await ok(own.admin.signIn({ service: "passkeys" }));
  }
  await wait(70 * MINUTE);
  expect(await history()).toEqual([]);
  await wait(10 * MINUTE);
  await wait(5 * HOUR);
  expect([await history(), await mails()]).toEqual([["missed"], 1]);
  await ok(report());
  await wait(2 * HOUR);
  expect([await history(), await mails(), await unscheduled.history()]).toEqual([
    ["missed", "unchanged", "missed"],
    2,
    [],
  ]);
});

test("the command reports with a token that can do nothing else", async () => {
  const { path, history } = await baseline("web 1/ü");
  const { token } = await ok(
    portal.admin.post("/me/tokens", { name: "web", scopes: ["pki:integrity:report"], days: 30 }),
  );
  const check = (name, { signer = name, KEYSTEAD_TOKEN = token } = {}) =>
    new Promise((resolve) => {
      const line = `integrity check -r ${name}.reg -p app -l log -c ${signer}.crt --report ${portal.address} --baseline "web 1/ü"`;
      const options = { cwd: bench.folder, env: { KEYSTEAD_TOKEN } };
      execFile(process.execPath, [keysteadScript, ...words(line)], options, (error, _, stderr) =>
        resolve(`${error?.code ?? 0} ${stderr}`),
      );
    });
  expect(await check("sign")).toBe("0 ");
  expect(await check("sign", { KEYSTEAD_TOKEN: "wrong" })).toMatch(/^2 .*refused the report/);
  expect(await check("other")).toMatch(/^2 .*not the one that the portal keeps/);
  expect(await check("sign", { signer: "other" })).toMatch(/^2 .*signature is not valid/);
  for (let index = 0; index < 1001; index++) bench.write(`app/new ${index}`, "");
  expect(await check("sign")).toBe("3 ");
  const [last] = (await ok(portal.admin.get(`${path}/reports`))).items;
  const { created, findings } = await ok(portal.admin.get(`${path}/reports/${last.id}`));
  expect([created, findings.length, findings[0]]).toEqual([1001, 1000, { kind: "created", path: "new 0" }]);

  record("sign");
  await ok(portal.admin.put(`${path}/registry`, { registry: String(bench.read("sign.reg")) }));
  expect(await check("sign")).toBe("0 ");
  expect(await history()).toEqual(["unchanged", "changed", "failed", "other-registry", "unchanged"]);
  const asHost = portal
    .person("host")
    .request("DELETE", path, undefined, { authorization: `Bearer ${token}` });
  expect(await outcome(asHost)).toBe("403 permission_denied");
});
