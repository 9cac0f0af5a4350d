import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { newestRelease } from "../releases/releases";
import { freePort } from "../support/free-port";
import { keysteadScript, workbench } from "../support/pki/workbench";

const bench = workbench();
beforeAll(() => newestRelease.restore({ KEYSTEAD_DATA: bench.file("data") }));
afterAll(() => bench.remove());

function keystead(line, env = {}) {
  const { status, stdout, stderr } = bench.tryKeystead(line, { env });
  return `${status} ${stdout}${stderr}`;
}

test("a backup under a password is its owner's alone, replaces nothing, and is all that a new host needs", () => {
  const env = { KEYSTEAD_PASSWORD: "twelve characters" };
  expect(keystead("backup b.age --password short")).toMatch(/^2 .*at least 12 characters/);
  expect(keystead("backup b.age", env)).toMatch(/^0 Saved \d+ rows and the master key/);
  expect(statSync(bench.file("b.age")).mode & 0o777).toBe(0o600);
  expect(keystead("backup b.age", env)).toMatch(/^2 .*b\.age exists/);
  expect(keystead("backup data/master.key --force", env)).toMatch(/^1 .*both name/);
  expect(readdirSync(bench.file("."))).toEqual(["b.age", "data"]);

  const elsewhere = { ...env, KEYSTEAD_DATA: "new" };
  expect(keystead("restore b.age --password wrong", elsewhere)).toMatch(
    /^2 .*This password does not open the backup/,
  );
  expect(existsSync(bench.file("new"))).toBe(false);
  expect(keystead("restore b.age", elsewhere)).toMatch(
    /^0 Restored \d+ rows.*\nEnded 2 sessions, withdrew 1 invitation/,
  );
  expect(bench.read("new/master.key")).toEqual(bench.read("data/master.key"));
});

test("the audit log verifies after a restore and a rotation, until an event is edited or removed", async () => {
  const env = { KEYSTEAD_DATA: "audited" };
  await newestRelease.restore({ KEYSTEAD_DATA: bench.file("audited") });
  expect(keystead("master-key rotate", env)).toMatch(/^0 /);
  expect(keystead("audit verify", env)).toMatch(/^0 The audit log is intact\..*\nCheckpoint: \d+:/);

  new Sqlite(bench.file("audited/keystead.db"))
    .exec(
      `UPDATE "AuditEvent" SET "actor" = 'nobody' WHERE "id" = 5; DELETE FROM "AuditEvent" WHERE "id" = 9`,
    )
    .close();
  const report = keystead("audit verify --json", env);
  expect(report[0]).toBe("3");
  expect(JSON.parse(report.slice(2)).faults.slice(0, 2)).toMatchObject([
    { kind: "altered", from: 5 },
    { kind: "removed", from: 9 },
  ]);
});

test("a running portal takes up a rotated key by itself, and the doctor's exit code tells whether it runs", async () => {
  const env = { KEYSTEAD_DATA: "served", PORT: String(await freePort()), KEYSTEAD_LOG_LEVEL: "error" };
  const child = spawn(process.execPath, [keysteadScript, "serve"], { cwd: bench.file("."), env });
  const exited = once(child, "exit");
  onTestFinished(() => child.kill("SIGKILL") && exited);
  await once(child.stdout, "data");
  const [old, startedAgain] = [bench.read("served/master.key"), once(child.stdout, "data")];

  expect(keystead("master-key rotate", env)).toMatch(/^0 .*\nSealed 1 value anew/);
  expect(bench.read("served/master.key")).not.toEqual(old);
  expect(String(await startedAgain)).toContain("Keystead is running");
  for (const page of ["/login", "/api/auth/csrf"])
    expect((await fetch(`http://127.0.0.1:${env.PORT}${page}`)).status).toBe(200);
  expect(keystead("doctor", env)).toMatch(/^0 ok +settings/);

  child.kill();
  expect(await exited).toEqual([0, null]);
  const report = keystead("doctor --json", env);
  expect([report[0], JSON.parse(report.slice(2)).healthy]).toEqual(["3", false]);
});
