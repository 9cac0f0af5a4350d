import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startTriggeredOrders } from "@/lib/automation/orders/triggers";
import { MINUTE } from "@/lib/core/clock";
import { startMailServer } from "../support/mail-server";
import { addHost, ended, eventually, logOf, upload } from "../support/orders";
import { ok, outcome } from "../support/person";
import { keysteadScript, workbench } from "../support/pki/workbench";
import { ownPortal, sharedPortal } from "../support/portal";
import { Sshd, spawner, survivors } from "../support/sshd";
import { block, literals, mailJob, shellJob, sshJob, workflow } from "../support/workflows";

const [bench, sshd, mailServer] = [workbench(), await new Sshd().start(), await startMailServer()];
const portal = sharedPortal({ SMTP_URL: mailServer.url });
beforeAll(() => addHost(portal, sshd, "agent"));
afterAll(() => Promise.all([sshd.remove(), mailServer.close(), bench.remove()]));

const start = async (content, variables) =>
  ok(portal.admin.post(`${await upload(portal.admin, content)}/orders`, { variables }));
const run = async (...args) => ended(portal, await start(...args));
const storeFile = (name, content, purpose = "credential") =>
  ok(portal.admin.put(`/job-files/${name}`, { purpose, file: Buffer.from(content).toString("base64") }));
const waitFor = (file) => `echo waiting; for i in $(seq 300); do [ -e ${file} ] && break; sleep 0.1; done`;

test("a host's key is shown, pinned and then insisted on, and its password stays with that machine", async () => {
  const { admin } = portal;
  const other = await new Sshd().start();
  onTestFinished(() => other.remove());
  await ok(
    admin.post("/hosts", {
      name: "new",
      address: "127.0.0.1",
      port: other.port,
      user: other.user,
      login: "password",
      password: other.password,
    }),
  );
  const tested = () => ok(admin.post("/hosts/new/test"));
  const job = workflow({ a: sshJob({ host: "new", command: "true", strict_hostkey_checking: false }) });
  expect(await tested()).toMatchObject({ result: "unpinned", hostKey: { fingerprint: other.fingerprint } });
  expect((await run(job)).error).toContain("is not pinned");
  expect(await outcome(admin.put("/hosts/new/key", { fingerprint: sshd.fingerprint }))).toBe(
    "409 host_key_refused",
  );
  await ok(admin.put("/hosts/new/key", { fingerprint: other.fingerprint }));
  expect((await tested()).result).toBe("working");

  await other.start();
  expect((await tested()).result).toBe("changed");
  expect((await run(job)).error).toContain(`shows the host key ${other.fingerprint}`);
  expect(await ok(admin.put("/hosts/new/key", { fingerprint: other.fingerprint }))).toMatchObject({
    hasPassword: false,
  });
  await ok(admin.patch("/hosts/new", { password: other.password }));
  expect(await ok(admin.patch("/hosts/new", { address: "localhost" }))).toMatchObject({
    hasPassword: false,
    hostKey: null,
  });
});

test("a shell job runs on its agent's host, a failed one is resumed, and each step keeps its outcome", async () => {
  const first = await run(
    workflow({
      pick: shellJob('echo "over ssh: $SSH_CONNECTION"; echo code=4 >> $JS7_RETURN_VALUES'),
      use: shellJob("echo code=9 >> $JS7_RETURN_VALUES; exit $CODE", { CODE: "$code" }),
    }),
  );
  expect(await logOf(portal, first)).toMatch(new RegExp(`over ssh: .* ${sshd.port}\n`));
  await ended(portal, portal.admin.post(`${first.path}/resume`));
  const last = await ended(portal, portal.admin.post(`${first.path}/resume`, { variables: { code: "0" } }));
  expect(last.state).toBe("finished");
  expect(last.steps.map(({ values }) => values.returnCode)).toEqual([0, 4, 4, 0]);
  expect(await outcome(portal.admin.post(`${first.path}/resume`))).toBe("409 order_state");
  expect((await run(workflow({ a: shellJob("true", {}, { agentName: "localhost" }) }))).error).toContain(
    'no host named "localhost"',
  );
});

test("an upload that would not run is refused, and an edit does not overwrite a newer one", async () => {
  const refused = await portal.admin.post("/workflows", {
    name: "x",
    source: JSON.stringify(block({ TYPE: "Prompt" })),
  });
  expect(refused.body.detail).toBe("instructions[0]: The instruction Prompt is not supported.");
  const path = await upload(portal.admin, block());
  const source = '{\n\t"title": "Grüße", "instructions": []}';
  await ok(portal.admin.put(path, { source: Buffer.from(source, "utf16le").toString("base64"), basedOn: 1 }));
  expect(await outcome(portal.admin.put(path, { source, basedOn: 1 }))).toBe("409 edit_conflict");
  expect(await ok(portal.admin.post(`${path}/export`))).toEqual({ source, version: 2 });
});

test("logs are live, masked and bounded, and cancel lets the running job end", async () => {
  await ok(
    portal.admin.post("/job-resources", {
      name: "db",
      source: JSON.stringify({ arguments: literals({ db_password: "tiger-77" }) }),
    }),
  );
  const script = `echo "$A $B"; ${waitFor("go")}; seq 200000; echo "copy=$A" >> $JS7_RETURN_VALUES`;
  const order = await start(
    workflow(
      { a: shellJob(script, { A: "$db_password", B: "$token" }), b: shellJob("true") },
      { jobResourceNames: ["db"] },
    ),
    { token: "abc123" },
  );
  await eventually(() => logOf(portal, order)).toBe("******** ********\nwaiting\n");
  await ok(portal.admin.post(`/orders/${order.id}/cancel`));
  sshd.write("go", "");
  const cancelled = await ended(portal, order);
  expect(cancelled).toMatchObject({ state: "failed", cancelled: true, ran: "a succeeded" });
  expect(JSON.stringify(cancelled)).not.toMatch(/tiger-77|abc123/);
  const log = await logOf(portal, order);
  expect(log.length).toBeLessThan(132_000);
  expect(log).toMatch(/left out here.*\n200000\n$/s);
  expect((await ended(portal, portal.admin.post(`${cancelled.path}/resume`))).ran).toBe(
    "a succeeded, b succeeded",
  );
});

test("force-cancel from another node leaves no child, and no catch block runs", async () => {
  const jobs = { a: shellJob(spawner("pids"), {}, { graceTimeout: 0 }), b: shellJob("true") };
  const order = await start(workflow(jobs, block({ TYPE: "Try", try: block("a"), catch: block("b") })));
  await eventually(() => logOf(portal, order)).toContain("spawned");
  const remote = Object.assign(Object.create(portal.admin), { portal: await portal.anotherNode() });
  await ok(remote.request("POST", `/orders/${order.id}/cancel`, { force: true }));
  expect((await ended(portal, order)).ran).toBe("a cancelled");
  expect(survivors(sshd.file("pids"))).toEqual(["gone", "gone", "gone"]);
});

test("two nodes run each order once", async () => {
  await portal.anotherNode();
  const path = await upload(portal.admin, workflow({ a: shellJob("echo $JS7_ORDER_ID >> orders") }));
  const orders = await Promise.all(
    Array.from({ length: 6 }, () => ended(portal, portal.admin.post(`${path}/orders`))),
  );
  expect(sshd.read("orders").trim().split("\n").sort()).toEqual(orders.map(({ id }) => id).sort());
});

test("files come from sealed storage, and only stored values are decrypted", async () => {
  bench.openssl(
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout agent.key -out agent.crt -subj /CN=agent",
  );
  const secret = `enc:${bench.keystead("encrypt --cert agent.crt", { input: sshd.password }).trim()}`;
  await storeFile("agent.key", bench.read("agent.key"));
  await storeFile("notes.txt", "hello", "content");
  const key = { encipherment_private_key_path: "./config/private/agent.key" };
  const login = {
    ...key,
    host: "127.0.0.1",
    port: sshd.port,
    user: sshd.user,
    auth_method: "password",
    command: "true",
  };
  expect((await run(workflow({ a: sshJob({ ...login, password: secret }) }))).state).toBe("finished");
  expect(
    (await run(workflow({ a: sshJob(login, { password: "$given" }) }), { given: secret })).error,
  ).toContain("comes from the order");
  expect((await run(workflow({ a: sshJob({ ...sshd.login, command: "true" }) }))).error).toContain(
    'no job file "id"',
  );

  const mail = (attachment) =>
    run(workflow({ a: mailJob({ to: "ops@example.org", subject: "Notes", attachment }) }));
  expect((await mail("/etc/passwd")).error).toContain('no job file "passwd"');
  expect((await mail("agent.key")).error).toContain("is a credential");
  await mail("notes.txt");
  expect(String((await mailServer.take("ops@example.org")).attachments[0].content)).toBe("hello");
});

test("whoever may only run a workflow cannot set its jobs' arguments or read its file", async () => {
  const operator = await portal.memberWith("operator", ["automation:orders", "automation:workflows:view"]);
  const path = await upload(
    portal.admin,
    workflow({ a: sshJob({ host: "agent", password: "hunter2", command: "false" }) }),
  );
  expect(await outcome(operator.post(`${path}/orders`, { variables: { command: "id" } }))).toBe(
    "400 invalid_input",
  );
  const order = await ended(portal, operator.post(`${path}/orders`));
  expect(await outcome(operator.post(`${order.path}/resume`, { variables: { proxy_host: "x" } }))).toBe(
    "400 invalid_input",
  );
  expect(JSON.stringify([await ok(operator.get(path)), order])).not.toContain("hunter2");
});

test("a schedule and a renewal each start one order, and a failure is mailed", async () => {
  const { admin } = portal;
  const path = await upload(admin, {
    ...block({ TYPE: "Fail", message: '"<b>$why"' }),
    orderPreparation: { parameters: { why: {} } },
  });
  const triggers = async () => {
    await Promise.all([startTriggeredOrders(portal.ctx), startTriggeredOrders(portal.ctx)]);
    return (await ok(admin.get(`/orders?workflow=${path.split("/")[2]}`))).items.map(
      ({ trigger }) => trigger,
    );
  };
  expect((await admin.patch(`${path}/triggers`, { schedule: "* * * * *" })).body.detail).toContain(
    '"why" is mandatory',
  );
  expect(await outcome(admin.patch(`${path}/triggers`, { schedule: "daily", variables: { why: "x" } }))).toBe(
    "400 invalid_input",
  );
  const yearly = await ok(
    admin.patch(`${path}/triggers`, {
      schedule: "30 2 1 7 *",
      timeZone: "Asia/Tokyo",
      variables: { why: "late" },
      notify: "night@example.org",
    }),
  );
  expect(yearly.nextRunAt).toMatch(/-06-30T17:30:00/);
  await portal.ctx.db.write((tx) =>
    tx.workflow.updateMany({ where: { name: yearly.name }, data: { nextRunAt: new Date(0) } }),
  );
  expect(await triggers()).toEqual(["schedule"]);
  expect((await mailServer.take("night@example.org")).html).toContain("&lt;b&gt;late");

  await ok(admin.post("/keystores", { name: "web" }));
  await ok(
    admin.post("/keystores/web/key-pairs", {
      alias: "site",
      subject: "CN=site",
      key: { algorithm: "EC", curve: "P-256" },
    }),
  );
  await ok(admin.patch(`${path}/triggers`, { keystore: "web", alias: "site" }));
  expect(await triggers()).toEqual(["schedule"]);
  await ok(admin.post("/keystores/web/entries/site/renew"));
  expect(await triggers()).toEqual(["renewal", "schedule"]);
});

test("after a portal is killed, the step that was cut off is shown as such, and runs again only when asked", async () => {
  const own = await ownPortal();
  await addHost(own, sshd, "agent");
  const path = await upload(
    own.admin,
    workflow({
      first: shellJob("echo first >> trail; echo kept=yes >> $JS7_RETURN_VALUES"),
      second: shellJob(`echo "second $KEPT" >> trail; touch begun; ${waitFor("proceed")}`, { KEPT: "$kept" }),
    }),
  );
  await own.stop();
  const doomed = spawn(process.execPath, [keysteadScript, "serve"], {
    env: { PATH: process.env.PATH, ...own.env },
    stdio: "ignore",
  });
  onTestFinished(() => doomed.kill("SIGKILL"));
  await eventually(() =>
    fetch(`${own.address}/healthz`).then(
      ({ ok }) => ok,
      () => false,
    ),
  ).toBe(true);
  const order = await ok(own.admin.post(`${path}/orders`));
  await eventually(() => existsSync(sshd.file("begun"))).toBe(true);
  doomed.kill("SIGKILL");
  await once(doomed, "exit");
  sshd.write("proceed", "");

  await own.start();
  own.travel(MINUTE);
  expect(await ended(own, order)).toMatchObject({
    state: "failed",
    ran: "first succeeded, second interrupted",
  });
  expect(sshd.read("trail")).toBe("first\nsecond yes\n");
  expect((await ended(own, own.admin.post(`/orders/${order.id}/resume`))).state).toBe("finished");
  expect(sshd.read("trail")).toBe("first\nsecond yes\nsecond yes\n");
});

test("a portal that is stopped lets the running job end, and goes on with the next after its start", async () => {
  const path = await upload(
    portal.admin,
    workflow({ a: shellJob(`touch running; ${waitFor("stopping")}`), b: shellJob("touch later") }),
  );
  const order = await ok(portal.admin.post(`${path}/orders`));
  await eventually(() => existsSync(sshd.file("running"))).toBe(true);
  const stopped = portal.stop();
  sshd.write("stopping", "");
  await stopped;
  expect(existsSync(sshd.file("later"))).toBe(false);
  await portal.start();
  expect((await ended(portal, order)).ran).toBe("a succeeded, b succeeded");
});
