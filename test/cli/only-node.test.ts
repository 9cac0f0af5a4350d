import { execFile, execFileSync, execSync, spawn, spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test.each(Object.entries({ spawn, spawnSync, execFile, execFileSync, execSync }))(
  "a quick test cannot start another program with %s",
  (_, start) => {
    expect(() => start("/bin/true")).toThrow(/belongs in a \*\.full\.test\.ts file/);
  },
);

test("nor can a process that it starts find one", () => {
  const script = 'child_process.spawnSync("true").error.code';
  expect(String(execFileSync(process.execPath, ["--print", script])).trim()).toBe("ENOENT");
});
