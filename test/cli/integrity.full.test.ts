import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { keysteadScript, words, workbench } from "../support/pki/workbench";
import { findings, signedFolders } from "../support/signed-folders";

const bench = workbench();
afterAll(() => bench.remove());
const { env, folderWith } = signedFolders(bench);
const shell = (script) => String(execFileSync("sh", ["-ec", script], { cwd: bench.folder }));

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
  folderWith({ é: "1" }, { registry: "app.registry" }).record();
  const manual = readFileSync(path.join(import.meta.dirname, "../../docs/integrity.md"), "utf8");
  expect(shell(/```sh\n(openssl x509[^`]+)/.exec(manual)[1])).toBe("Verified OK\n");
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
