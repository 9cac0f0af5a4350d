import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/free-port";
import { ok, Person } from "../support/person";
import { newFolder, serve, servedAndSetUp } from "../support/served-folder";

const entry = path.join(import.meta.dirname, "../../dist/keystead.js");

test("npm start ends its portal when it is told to stop", async () => {
  const env = { ...process.env, KEYSTEAD_DATA: newFolder(), PORT: String(await freePort()) };
  const npm = spawn("npm", ["start", "--silent"], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
    detached: true,
  });
  onTestFinished(() => npm.stdout.closed || process.kill(-npm.pid, "SIGKILL"));
  expect(String(await once(npm.stdout, "data"))).toContain("Keystead is running");
  npm.kill();
  // The pipe stays open for as long as the portal holds it.
  await once(npm.stdout, "close");
  await expect(fetch(`http://127.0.0.1:${env.PORT}/healthz`)).rejects.toThrow();
});

test("after a move to another host name, the printed command gets the administrator back in", async () => {
  const folder = newFolder();
  const before = await servedAndSetUp(folder);
  before.child.kill("SIGKILL");
  await before.exited;

  const moved = await serve(folder, { KEYSTEAD_URL: "https://keys.example.org" });
  expect(moved.output).toMatch(/for localhost, and KEYSTEAD_URL now names keys\.example\.org/);
  expect(moved.output).not.toContain("token=");
  const command = /^ {2}keystead (invite .*)$/m.exec(moved.output)[1];
  const { stdout } = spawnSync("sh", ["-c", `"$0" "$1" ${command}`, process.execPath, entry], {
    cwd: folder,
    env: {},
    encoding: "utf8",
  });
  expect(stdout).toMatch(/^https:\/\/keys\.example\.org\/invite/);
  const admin = new Person(moved, "the admin");
  await ok(admin.accept(stdout, { service: "passkeys" }));
  expect((await ok(admin.get("/me"))).roles).toEqual(["admin"]);
});
