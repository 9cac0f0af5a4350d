import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { keysteadScript, words, workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(() => bench.remove());
const env = { KEYSTEAD_PASSWORD: "pässword" };
bench.keystead("integrity createCert -k sign.key -c sign.crt", { env });
const shell = (script) => String(execFileSync("sh", ["-ec", script], { cwd: bench.folder }));

let count = 0;

/** A new folder with these files, and the commands on it. */
function folderWith(files, { registry = `${++count}.registry`, log = `${count}.log` } = {}) {
  const name = `folder${count}`;
  const at = (file) => Buffer.concat([Buffer.from(`${bench.file(name)}/`), Buffer.from(file)]);
  const put = (file, content) => {
    mkdirSync(at(path.dirname(String(file))), { recursive: true });
    writeFileSync(at(file), content);
  };
  for (const [file, content] of Object.entries(files)) put(file, content);
  const line = (verb, more) => `integrity ${verb} -r ${registry} -p ${name} -l ${log} ${more}`;
  return {
    name,
    registry,
    at,
    put,
    line,
    record: (more = "") => bench.tryKeystead(line("createReg -k sign.key", more), { env }),
    check: (more = "") => bench.tryKeystead(line("check -c sign.crt", more)),
    logged: () => String(bench.read(log)).trimEnd().split("\n"),
  };
}

const findings = ({ stdout }) => stdout.split("\n").slice(0, -2);

test("createCert makes an encrypted RSA key that openssl opens, and does not replace it unasked", () => {
  expect(String(bench.read("sign.key"))).toMatch(/^-----BEGIN ENCRYPTED PRIVATE KEY/);
  expect(statSync(bench.file("sign.key")).mode & 0o777).toBe(0o600);
  expect(bench.openssl("pkey -in sign.key -passin pass:pässword -pubout")).toBe(
    bench.openssl("x509 -in sign.crt -noout -pubkey"),
  );
  expect(bench.openssl("x509 -in sign.crt -noout -text")).toMatch(/rsaEncryption\s+Public-Key: \(2048 bit\)/);
  expect(bench.openssl("verify -check_ss_sig -CAfile sign.crt sign.crt")).toMatch(/OK/);
  expect(bench.tryKeystead("integrity createCert -k sign.key -c new.crt", { env }).status).toBe(2);
  expect(bench.tryKeystead("integrity createCert -k new.key -c new.crt").stderr).toMatch(/needs a password/);
});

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

test.each([
  ["SHA-256", "sha256sum", /^Wrote/],
  ["MD5", "md5sum", /^Warning: MD5/],
])("%s digests from several threads are those of %s", (hash, peer, notice) => {
  const sizes = [0, 1, 262_143, 262_144, 262_145, 524_288, ...Array(600).fill(70_000)];
  const folder = folderWith(
    Object.fromEntries(sizes.map((size, index) => [`${index % 7}/${index}`, randomBytes(size)])),
  );
  expect(folder.record(`-h ${hash} --threads 3`).stderr).toMatch(notice);
  expect(shell(`cd ${folder.name}; ${peer} --strict -c ../${folder.registry}`).match(/: OK/g)).toHaveLength(
    sizes.length,
  );
  expect(folder.check("--threads 1").status).toBe(0);
  expect(folder.check(`-h ${hash === "MD5" ? "SHA-256" : "MD5"}`).status).toBe(1);
});

test("openssl verifies the signature, by the manual's commands", () => {
  folderWith({ é: "1" }, { registry: "app.registry", log: `${++count}.log` }).record();
  const manual = readFileSync(path.join(import.meta.dirname, "../../docs/integrity.md"), "utf8");
  expect(shell(/```sh\n(openssl x509[^`]+)/.exec(manual)[1])).toBe("Verified OK\n");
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

test("any name works, links are not followed, and pipes are not opened", () => {
  const folder = folderWith({ "line\nbreak": "1", "# signature x": "2", file: "3" });
  for (const byte of [0xfe, 0xff]) folder.put(Buffer.of(byte), "4");
  bench.write("outside", "1");
  for (const [link, target] of Object.entries({ out: "../outside", loop: ".", dangling: "nowhere" }))
    symlinkSync(target, folder.at(link));
  shell(`mkfifo ${folder.name}/pipe`);
  folder.record();
  bench.write("outside", "2");
  expect(folder.check().stdout).toBe("Nothing changed. Files checked: 9.\n");

  folder.put("line\nbreak", "x");
  folder.put(Buffer.of(0xfe), "x");
  shell(`cd ${folder.name}; ln -sfn elsewhere dangling; rm file loop; mkfifo file; printf . > loop`);
  expect(findings(folder.check())).toEqual(
    ["\\xfe", "dangling", "file", "line\\x0abreak", "loop"].map((name) => `altered ${name}`),
  );
});

test("a folder can move, with its registry and log inside", () => {
  const inside = `folder${++count}`;
  folderWith({ a: "1" }, { registry: `${inside}/r`, log: `./${inside}/../${inside}/l` }).record();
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

test("what cannot be read is reported, and neither passes nor counts as deleted", () => {
  const folder = folderWith({ closed: "1", "shut/a": "1", open: "1" });
  folder.record();
  const before = bench.read(folder.registry);
  // Root reads everything, unless it gives up that right.
  const limited = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const run = (verb) => {
    const [command, ...args] = [
      ...limited,
      process.execPath,
      keysteadScript,
      ...words(folder.line(verb, "")),
    ];
    return spawnSync(command, args, { cwd: bench.folder, env: { ...process.env, ...env }, encoding: "utf8" });
  };
  for (const name of ["closed", "shut"]) chmodSync(folder.at(name), 0);
  const [checked, recorded] = [run("check -c sign.crt"), run("createReg -k sign.key")];
  chmodSync(folder.at("shut"), 0o700);
  expect(findings(checked)).toEqual([
    "unreadable closed (permission denied)",
    "unreadable shut/ (permission denied)",
  ]);
  expect([checked.status, recorded.status, bench.read(folder.registry)]).toEqual([2, 2, before]);
});

test("a terminal gets a progress bar", () => {
  const folder = folderWith({ a: "1" });
  folder.record();
  const command = `${process.execPath} ${keysteadScript} ${folder.line("check -c sign.crt", "")}`;
  expect(shell(`script -qec '${command}' /dev/null`)).toMatch(/█+ 1 of 1 files.*Nothing changed/s);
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
