import { renameSync, rmSync, symlinkSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { workbench } from "../support/pki/workbench";
import { findings, signedFolders } from "../support/signed-folders";

const bench = workbench();
afterAll(() => bench.remove());
const { env, folderWith } = signedFolders(bench);

test("it logs what was created, altered and deleted, after the earlier lines", () => {
  const folder = folderWith({ "a b.txt": "1", "sub/Grüße": "2", same: "3" });
  expect(folder.record("-h SHA-256").status).toBe(0);
  expect(folder.check("-h sha256")).toEqual({
    status: 0,
    stdout: "Nothing changed. Files checked: 3.\n",
    stderr: "",
  });
  folder.put("a b.txt", "2");
  folder.put("sub/new", "");
  rmSync(folder.at("sub/Grüße"));
  const { status, stdout } = folder.check("--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    3,
    { result: "changed", counts: { created: 1, altered: 1, deleted: 1 } },
  ]);

  for (const line of folder.logged()) expect(line).toMatch(/^[0-3]\d-[01]\d-20\d\d [0-2]\d:[0-5]\d:[0-5]\d /);
  expect(folder.logged().map((line) => line.slice(20).replace(/ [\da-f]{64}$/, ""))).toEqual([
    `Recording ${folder.name}.`,
    "recorded a b.txt",
    "recorded same",
    "recorded sub/Grüße",
    `Wrote ${folder.registry}. Files: 3.`,
    `Checking ${folder.name}.`,
    "Nothing changed. Files checked: 3.",
    `Checking ${folder.name}.`,
    "altered a b.txt",
    "deleted sub/Grüße",
    "created sub/new",
    "Findings: 1 created, 1 altered, 1 deleted. Files checked: 3.",
  ]);
});

test("a forged registry stops the check before any file is judged", () => {
  const folder = folderWith({ a: "1", b: "2" });
  folder.record();
  rmSync(folder.at("a"));
  bench.write(folder.registry, String(bench.read(folder.registry)).replace(/.* {2}a\n/, ""));
  const { status, stdout } = folder.check("--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([2, { result: "failed", code: "signature_invalid" }]);
  expect(folder.logged().slice(-2)).toEqual([
    expect.stringMatching(/Checking/),
    expect.stringMatching(/Stopped. The registry's signature is not valid/),
  ]);
});

test("a folder can move, with its registry and log inside", () => {
  const inside = "moving";
  folderWith(
    { a: "1" },
    { name: inside, registry: `${inside}/r`, log: `./${inside}/../${inside}/l` },
  ).record();
  renameSync(bench.file(inside), bench.file("verschoben-ä"));
  symlinkSync("verschoben-ä", bench.file("alias"));
  expect(bench.keystead("integrity check -r alias/r -p verschoben-ä/ -l alias/l -c sign.crt")).toMatch(
    /^Nothing.* 1\./,
  );
});

test("exclusions are signed into the registry, and a check can add more", () => {
  const folder = folderWith({ "cache/a": "1", "b.tmp": "1", "lib/c": "1", "lib/d": "1" });
  folder.record("-x /cache/ --exclude *.tmp");
  for (const file of ["cache/new", "lib/.e.tmp", "lib/cache/f", "G.TMP"]) folder.put(file, "");
  rmSync(folder.at("lib/c"));
  expect(findings(folder.check())).toEqual(["created G.TMP", "deleted lib/c", "created lib/cache/f"]);
  expect(folder.check("-x lib/ -x G.*").status).toBe(0);
});

test.each([
  ["createReg -r r -p missing -l l -k sign.key", 2, /Cannot read the folder missing/],
  ["createReg -r r -p . -l l -k sign.key --password wrong", 2, /password is wrong/],
  ["createReg -r sign.key -p . -l l -k sign.key", 1, /both name/],
  ["createReg -r r -p . -l l -k sign.key -h SHA-1", 1, /SHA-256 or MD5/],
  ["check -r sign.key -p . -l l -c sign.crt", 2, /not a signature/],
  ["check -r r -p . -l missing/l -c sign.crt", 2, /Cannot write missing/],
  ["check -r r -p . -l l -c sign.crt --report http://127.0.0.1:1 --baseline b", 1, /API token/],
  ["check -r r -p . -l l -c sign.crt --report ftp://localhost --baseline b --token t", 1, /https/],
])("%s exits with %i", (line, status, reason) => {
  expect(bench.tryKeystead(`integrity ${line}`, { env })).toMatchObject({
    status,
    stderr: expect.stringMatching(reason),
  });
});
