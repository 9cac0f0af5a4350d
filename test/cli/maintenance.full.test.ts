import { execFileSync } from "node:child_process";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { newestRelease } from "../releases/releases";
import { identity, recipient } from "../support/backups";
import { words, workbench } from "../support/pki/workbench";

const bench = workbench();
beforeAll(() => newestRelease.restore({ KEYSTEAD_DATA: bench.file("data") }));
afterAll(() => bench.remove());

function keystead(line, env = {}) {
  const { status, stdout, stderr } = bench.tryKeystead(line, { env });
  return `${status} ${stdout}${stderr}`;
}

test("age reads a backup that was made for a public key", () => {
  bench.write("identity", `# created: today\r\n${identity}\r\n`);
  expect(keystead(`backup r.age --recipient ${recipient}`)).toMatch(/^0 Saved/);
  const compressed = execFileSync("age", words("--decrypt --identity identity r.age"), {
    cwd: bench.file("."),
  });
  const [head] = String(gunzipSync(compressed)).split("\n");
  expect(JSON.parse(head)).toMatchObject({
    format: "keystead-backup",
    masterKey: newestRelease.facts.masterKey,
  });
  expect(keystead("restore r.age --check --identity identity")).toMatch(/^0 The backup is whole/);
});
