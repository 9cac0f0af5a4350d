import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { get, request } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { freePort } from "../support/free-port";
import { ok, Person } from "../support/person";
import { newFolder, serve, servedAndSetUp } from "../support/served-folder";

const entry = path.join(import.meta.dirname, "../../dist/keystead.js");

function keystead(cwd, args, env = {}) {
  return spawnSync(process.execPath, [entry, ...args], { cwd, env, encoding: "utf8", timeout: 30_000 });
}

test("serve keeps its data, for the owner alone, in the folder that it is started from", async () => {
  const folder = newFolder();
  await servedAndSetUp(folder);
  const data = path.join(folder, "data");
  expect(readdirSync(data)).toEqual(["keystead.db", "keystead.db-shm", "keystead.db-wal", "master.key"]);
  for (const name of [".", ...readdirSync(data)])
    expect(statSync(path.join(data, name)).mode & 0o077, name).toBe(0);
});

test("invite works beside the running portal, and links to its address", async () => {
  const folder = newFolder();
  const portal = await servedAndSetUp(folder);
  const { status, stdout } = keystead(folder, ["invite", "operator", "--role", "auditor", "--role=approver"]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(`^${portal.url}/invite\\?token=[\\w-]{43}\\n$`),
  ]);
  const person = new Person(portal, "operator");
  await ok(person.accept(stdout));
  expect((await ok(person.get("/me"))).roles).toEqual(["approver", "auditor"]);
  expect((await ok(person.get("/audit?action=invitation.created"))).items).toMatchObject([
    { source: "host" },
  ]);
  expect(keystead(folder, ["invite", "x", "--role", "king"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no role named "king"'),
  });
});

test("on SIGTERM a request that is under way is answered, and the exit is clean", async () => {
  const folder = newFolder();
  const portal = await serve(folder);
  const headers = { "content-type": "application/json", expect: "100-continue" };
  const slow = request(`${portal.address}/api/v1/login/options`, { method: "POST", headers });
  await once(slow, "continue");
  portal.child.kill("SIGTERM");
  await setTimeout(200);
  const [response] = await once(slow.end("{}"), "response");
  expect(JSON.parse(await text(response))).toMatchObject({ rpId: "localhost" });
  expect(await portal.exited).toEqual([0, null]);
  expect(readdirSync(path.join(folder, "data"))).toEqual(["keystead.db", "master.key"]);
});

test("pages carry a fresh nonce and may not be framed, and an offered upgrade is ignored", async () => {
  const { address } = await serve(newFolder());
  const policies = [];
  for (const headers of [{}, { connection: "Upgrade", upgrade: "h2c" }]) {
    const [response] = await once(get(`${address}/login`, { headers }), "response");
    const policy = response.headers["content-security-policy"];
    expect(policy).toMatch(/script-src 'nonce-[^']+' 'strict-dynamic';.*frame-ancestors 'none'/);
    expect(await text(response)).toContain(`nonce="${/'nonce-([^']+)'/.exec(policy)[1]}"`);
    policies.push(policy);
  }
  expect(policies[0]).not.toBe(policies[1]);
});

test("what stops a command is named, with the documented exit code", async () => {
  const folder = newFolder();
  const stopsWith = (args, env) => {
    const { status, stdout, stderr } = keystead(folder, args, env);
    return `${status} ${stdout}${stderr}`;
  };
  expect(stopsWith(["invite"])).toMatch(/^1 .*missing required argument/);
  expect(stopsWith(["invite", "someone"])).toMatch(/^2 .*no Keystead database/);
  expect(stopsWith(["serve"], { KEYSTEAD_URL: "http://example.org" })).toMatch(
    /^2 .*KEYSTEAD_URL must start with https/,
  );
  expect(readdirSync(folder)).toEqual([]);
  expect(stopsWith(["serve"], { KEYSTEAD_DATA: "/dev/null/data" })).toMatch(
    /^2 keystead: .*KEYSTEAD_DATA.*\n$/,
  );
  const unused = `postgresql://127.0.0.1:${await freePort()}/keystead`;
  expect(stopsWith(["serve"], { DATABASE_URL: unused })).toMatch(/^2 .*Could not connect to the PostgreSQL/);
  const { PORT } = await serve(newFolder());
  expect(stopsWith(["serve"], { PORT })).toMatch(/^2 .*another program is using it/);
});
