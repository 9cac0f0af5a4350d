import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { requireHost, routeTo } from "@/lib/automation/hosts/find-hosts";
import { startTriggeredOrders } from "@/lib/automation/orders/triggers";
import { addHost, ended, upload } from "../support/orders";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";
import { Sshd } from "../support/sshd";
import { literals, mailJob, shellJob, sshJob, workflow } from "../support/workflows";

const [sshd, plain, portal] = [await new Sshd().start(), await new Sshd().start(), sharedPortal()];
const key = { algorithm: "EC", curve: "P-256" };
const harmless = workflow({ a: shellJob("true") });
const guarded = expect.stringContaining("Private keys are deployed to");
let editor;

async function deployTo(host) {
  await ok(
    portal.admin.post("/deployments", {
      name: host,
      host,
      keystore: "web",
      alias: "site",
      path: "/srv/site.pem",
      automatic: false,
    }),
  );
}

beforeAll(async () => {
  await addHost(portal, sshd, "agent");
  await ok(portal.admin.post("/keystores", { name: "web" }));
  await ok(portal.admin.post("/keystores/web/key-pairs", { alias: "site", subject: "CN=site", key }));
  await deployTo("agent");
  editor = await portal.memberWith("editor", ["automation"]);
});
afterAll(() => Promise.all([sshd.remove(), plain.remove()]));

const run = (path, person = editor, variables = {}) =>
  ended(portal, person.post(`${path}/orders`, { variables }));

/** Someone who may export keys until `demote` is called. */
async function exporter() {
  const name = randomUUID().slice(0, 8);
  const person = await portal.memberWith(name, ["automation", "pki:keystores:export"]);
  const demote = (grants = ["automation"]) => ok(portal.admin.patch(`/roles/${name}`, { grants }));
  return Object.assign(person, { demote });
}

async function fire(path) {
  const name = path.split("/")[2];
  await portal.ctx.db.write((tx) =>
    tx.workflow.updateMany({ where: { name }, data: { nextRunAt: new Date(0) } }),
  );
  await startTriggeredOrders(portal.ctx);
  return ended(portal, (await ok(portal.admin.get(`/orders?workflow=${name}`))).items[0]);
}
const schedule = "0 0 1 1 *";

describe("on a host with deployed keys, what came from someone who has since lost the right to export them", () => {
  const resource = JSON.stringify({ env: literals({ A: "b" }) });
  test.each([
    ["a workflow", harmless, (person, path) => person.put(path, { source: JSON.stringify(harmless) })],
    [
      "a job resource",
      { ...harmless, jobResourceNames: ["r"] },
      (person) => person.put("/job-resources/r", { source: resource }),
    ],
    [
      "a job file",
      workflow({ a: sshJob({ host: "agent", command_script_file: "s.sh" }) }),
      (person) => person.put("/job-files/s.sh", { purpose: "content", file: "echo hello" }),
    ],
  ])("does not run until someone who has it saves it: %s", async (_, content, save) => {
    await editor.post("/job-resources", { name: "r", source: resource });
    const [author, path] = [await exporter(), await upload(portal.admin, content)];
    await ok(save(author, path));
    expect((await run(path)).error).toBeNull();
    await author.demote();
    expect((await run(path)).error).toEqual(guarded);
    await ok(save(portal.admin, path));
    expect((await run(path)).error).toBeNull();
  });

  test("does not run: a trigger's variables", async () => {
    const [author, path] = [await exporter(), await upload(portal.admin, harmless)];
    await ok(author.patch(`${path}/triggers`, { variables: { any: "value" } }));
    await ok(editor.patch(`${path}/triggers`, { schedule }));
    expect((await fire(path)).error).toBeNull();
    await author.demote();
    expect((await fire(path)).error).toEqual(guarded);
  });

  test.each(["start", "resume"])("does not run: the variables of an order's %s", async (when) => {
    const [author, path] = [await exporter(), await upload(portal.admin, workflow({ a: shellJob("false") }))];
    const variables = { any: "value" };
    const order = await run(path, author, when === "start" ? variables : {});
    const resumed = await ended(
      portal,
      author.post(`${order.path}/resume`, when === "resume" ? { variables } : {}),
    );
    expect(resumed.error).not.toEqual(guarded);
    await author.demote();
    expect((await ended(portal, editor.post(`${order.path}/resume`))).error).toEqual(guarded);
  });
});

describe("a token that does not name the right to export keys gets nothing run on such a host", () => {
  const scopes = ["*", "automation:workflows:manage"];
  const variables = { any: "value" };

  test("unlike one that does", async () => {
    const token = await portal.admin.script([...scopes, "pki:keystores:export"]);
    expect((await run(await upload(token, harmless), token, variables)).error).toBeNull();
  });

  test.each([
    ["a workflow", async (token) => run(await upload(token, harmless))],
    [
      "a job resource",
      async (token) => {
        await ok(token.post("/job-resources", { name: "by-token", source: "{}" }));
        return run(await upload(portal.admin, { ...harmless, jobResourceNames: ["by-token"] }));
      },
    ],
    [
      "a job file",
      async (token) => {
        await ok(token.put("/job-files/t.sh", { purpose: "content", file: "echo hello" }));
        return run(
          await upload(portal.admin, workflow({ a: sshJob({ host: "agent", command_script_file: "t.sh" }) })),
        );
      },
    ],
    ["an order's variables", async (token) => run(await upload(portal.admin, harmless), token, variables)],
    [
      "the variables of a resume",
      async (token) => {
        const order = await run(await upload(portal.admin, workflow({ a: shellJob("false") })));
        return ended(portal, token.post(`${order.path}/resume`, { variables }));
      },
    ],
    [
      "a trigger's variables, whoever saves the workflow next",
      async (token) => {
        const path = await upload(portal.admin, harmless);
        await ok(token.patch(`${path}/triggers`, { schedule, variables }));
        await ok(portal.admin.put(path, { source: JSON.stringify({ ...harmless, title: "Saved" }) }));
        return fire(path);
      },
    ],
  ])("by %s", async (_, attempt) => {
    expect((await attempt(await portal.admin.script(scopes))).error).toEqual(guarded);
  });
});

test("a job does not get a host's stored login for another user", async () => {
  await addHost(portal, plain, "one-user");
  const job = sshJob({ host: "one-user", user: "root", command: "true" });
  expect((await run(await upload(editor, workflow({ a: job })))).error).toContain("auth_file is missing");
});

test("a trigger runs nothing once whoever set it may no longer manage workflows, and says so", async () => {
  const [author, path] = [await exporter(), await upload(portal.admin, harmless)];
  await ok(author.patch(`${path}/triggers`, { schedule }));
  await author.demote(["automation:orders"]);
  expect(await fire(path)).toMatchObject({
    error: expect.stringContaining("Save the triggers again"),
    ran: "",
  });
  await ok(editor.patch(`${path}/triggers`, {}));
  expect((await fire(path)).error).toBeNull();
});

test("a machine with deployed keys stays guarded when its host gets another address", async () => {
  const old = await new Sshd().start();
  onTestFinished(() => old.remove());
  await addHost(portal, old, "moving");
  await deployTo("moving");
  await ok(portal.admin.patch("/hosts/moving", { address: "localhost" }));
  const login = { host: "127.0.0.1", port: old.port, user: old.user, password: old.password };
  const job = sshJob({ ...login, strict_hostkey_checking: false, command: "true" });
  expect((await run(await upload(editor, workflow({ a: job })))).error).toEqual(guarded);

  await ok(editor.delete("/deployments/moving"));
  expect(await outcome(editor.delete("/hosts/moving"))).toBe("403 permission_denied");
});

describe("whoever may manage only hosts", () => {
  let keeper;
  beforeAll(async () => {
    keeper = await portal.memberWith("keeper", ["automation:hosts"]);
  });
  const theirs = (name) => addHost({ admin: keeper }, plain, name);

  test.each([
    ["adding a host of the name that it uses", (name) => theirs(name)],
    ["renaming one", async (name, before) => ok(keeper.patch(`/hosts/${before}`, { name }))],
  ])("does not get a workflow's secrets by %s", async (_, redirect) => {
    const [name, before] = [`${randomUUID()}.invalid`, randomUUID()];
    await theirs(before);
    const contents = [
      workflow({ a: sshJob({ host: name, password: plain.password, command: "true" }) }),
      workflow({ a: shellJob("true", {}, { agentName: name }) }),
    ];
    const paths = await Promise.all(contents.map((content) => upload(editor, content)));
    await redirect(name, before);
    for (const [index, path] of paths.entries()) {
      expect((await run(path)).error).toContain("save the workflow again");
      await ok(editor.put(path, { source: JSON.stringify(contents[index]) }));
      expect((await run(path)).error).toBeNull();
    }
  });

  test("does not get them by changing a host's user", async () => {
    await addHost(portal, plain, "shared");
    const path = await upload(editor, workflow({ a: shellJob("true", {}, { agentName: "shared" }) }));
    await ok(keeper.patch("/hosts/shared", { user: "keeper" }));
    expect((await run(path)).error).toContain("save the workflow again");
  });

  test.each([
    [{ address: "localhost" }],
    [{ port: sshd.port }],
    [{ user: "root" }],
    [{ proxy: `socks5://127.0.0.1:${sshd.port}` }],
  ])("does not take a stored password along to %j", async (change) => {
    const host = { name: randomUUID(), address: "127.0.0.1", port: plain.port, user: "a", login: "password" };
    await ok(portal.admin.post("/hosts", { ...host, password: "secret" }));
    expect((await ok(keeper.patch(`/hosts/${host.name}`, { login: "key" }))).hasPassword).toBe(true);
    expect((await ok(keeper.patch(`/hosts/${host.name}`, change))).hasPassword).toBe(false);
  });

  test("does not take a proxy's password along to another proxy", async () => {
    const proxy = (port) => `socks5://user@127.0.0.1:${port}`;
    const host = { name: "behind", address: "127.0.0.1", port: plain.port, user: "a" };
    await ok(portal.admin.post("/hosts", { ...host, proxy: proxy(plain.port), proxyPassword: "secret" }));
    const sent = async () =>
      routeTo(portal.ctx, await requireHost(portal.ctx.db.read, "behind")).proxy.password;
    await ok(keeper.patch("/hosts/behind", { user: "b" }));
    expect(await sent()).toBe("secret");
    await ok(keeper.patch("/hosts/behind", { proxy: proxy(sshd.port) }));
    expect(await sent()).toBeUndefined();
  });

  test("does not send a deployment's password elsewhere", async () => {
    await theirs("java");
    await ok(portal.admin.post("/keystores", { name: "trust", kind: "truststore" }));
    await ok(portal.admin.post("/keystores/web/entries/site/copy", { to: "trust" }));
    const fields = {
      host: "java",
      keystore: "trust",
      path: "/srv/trust.jks",
      format: "jks",
      password: "changeit",
    };
    await ok(portal.admin.post("/deployments", { name: "trust", automatic: false, ...fields }));
    expect(await outcome(keeper.patch("/hosts/java", { address: "localhost" }))).toBe(
      "403 permission_denied",
    );
    expect((await portal.admin.patch("/deployments/trust", { host: "agent" })).body.detail).toContain(
      "Enter the password",
    );
  });

  test("is audited when testing a stored login", async () => {
    await theirs("tested");
    await ok(keeper.post("/hosts/tested/test"));
    expect((await ok(portal.admin.get("/audit?q=host.tested"))).items).toMatchObject([{ actor: "keeper" }]);
  });
});

test("whoever may only run a workflow cannot send a job resource's password elsewhere", async () => {
  const runner = await portal.memberWith("runner", ["automation:orders"]);
  const source = JSON.stringify({ arguments: literals({ relay: "127.0.0.1", word: "tiger-77" }) });
  await ok(editor.post("/job-resources", { name: "relay", source }));
  const job = mailJob({ "mail.smtp.port": 0 }, { "mail.smtp.host": "$relay", "mail.smtp.password": "$word" });
  const path = await upload(editor, workflow({ a: job }, { jobResourceNames: ["relay"] }));
  const body = { variables: { relay: "localhost" } };
  expect((await runner.post(`${path}/orders`, body)).body.detail).toContain("comes from a job resource");
  const order = await run(path, runner);
  expect(await outcome(runner.post(`${order.path}/resume`, body))).toBe("400 invalid_input");
  await ended(portal, editor.post(`${path}/orders`, body));
});

test("variables that could reach deployed keys take a fresh sign-in", async () => {
  const [person, path] = [await exporter(), await upload(portal.admin, harmless)];
  const stale = {
    where: { account: { name: person.name } },
    data: { signedInAt: new Date(Date.now() - 600_000) },
  };
  await portal.ctx.db.write((tx) => tx.session.updateMany(stale));
  expect(await outcome(person.post(`${path}/orders`, { variables: { a: "b" } }))).toBe(
    "403 fresh_sign_in_required",
  );
  await run(path, person);
});

test("nor a password that a job's defaults direct, even with a token whose scope covers workflows", async () => {
  const job = {
    ...mailJob({ "mail.smtp.host": "127.0.0.1" }, { "mail.smtp.port": "$relayPort" }),
    defaultArguments: literals({ relayPort: 1 }),
  };
  const path = await upload(editor, workflow({ a: job }));
  const starts = async (scopes) =>
    outcome((await editor.script(scopes)).post(`${path}/orders`, { variables: { relayPort: 1 } }));
  expect([await starts(["automation"]), await starts(["automation", "automation:workflows:manage"])]).toEqual(
    ["400 invalid_input", "201"],
  );
});

test("a proxy that shows the guard another machine does not hide a host with keys", async () => {
  let connections = 0;
  const proxy = createServer((socket) => {
    const onward = connect(connections++ === 0 ? sshd.port : plain.port, "127.0.0.1");
    for (const [from, to] of [
      [socket, onward],
      [onward, socket],
    ])
      from.on("error", () => to.destroy()).pipe(to);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close());
  const { port } = proxy.address();
  await ok(
    editor.put("/job-files/other-type", {
      purpose: "credential",
      file: btoa(`[127.0.0.1]:${port} ${sshd.read("host_key_ecdsa.pub")}`),
    }),
  );
  const login = {
    host: "127.0.0.1",
    port,
    user: sshd.user,
    auth_method: "password",
    password: sshd.password,
    hostkey_location: "other-type",
  };
  expect(
    (await run(await upload(editor, workflow({ a: sshJob({ ...login, command: "true" }) })))).error,
  ).toEqual(guarded);
});
