import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { toPem } from "@/lib/formats/text/pem";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { sample } from "../support/pki/samples";
import { keysteadScript, workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(() => bench.remove());
for (const [name, type] of [
  ["rsa", { algorithm: "RSA", bits: 2048 }],
  ["secp384r1", { algorithm: "EC", curve: "P-384" }],
]) {
  const recipient = await sample(name, { type });
  bench.write(`${name}.key`, toPem("PRIVATE KEY", recipient.key));
  bench.write(`${name}.crt`, certificatesToPem(recipient.chain));
}

const secret = "pä ß € 日本 🔑 $(x)";
const data = randomBytes(600_001);
bench.write("data", data);
const value = bench.keystead(`encrypt --cert=rsa.crt "--in=${secret}"`).trim();
const fileValue = bench.keystead('encrypt --cert rsa.crt --infile data --outfile "my data.enc"').trim();
const [key, iv, ciphertext] = value.split(" ");
const fileFlags = `--encrypted-key ${fileValue.split(" ")[0]} --iv ${fileValue.split(" ")[1]}`;
const drafts = () => readdirSync(bench.folder).filter((name) => name.startsWith("."));

test.each([
  ["as one line", `--in "${value}"`, ""],
  ["after enc:", `--in "enc:${value}"`, ""],
  ["in parts", `--encrypted-key=${key} --iv=${iv} --in=${ciphertext}`, ""],
  ["on standard input", "", `${value}\r\n`],
  ["from PowerShell's UTF-16", "--in -", Buffer.from(`\ufeff${value}\r\n`, "utf16le")],
])("a value decrypts %s", (_, flags, input) => {
  expect(bench.keystead(`decrypt --key rsa.key ${flags}`, { input })).toBe(`${secret}\n`);
});

test.each(["", "-Very", "--version", "--help"])('the secret "%s" is a secret like any other', (text) => {
  const input = bench.keystead(`encrypt --cert rsa.crt --in "${text}"`);
  expect(bench.keystead("decrypt --key rsa.key", { input })).toBe(`${text}\n`);
});

test("a piped secret loses its last line end alone, and an empty pipe is refused", () => {
  const input = bench.keystead("encrypt --cert rsa.crt", { input: " two\nlines \n" });
  expect(bench.keystead("decrypt --key rsa.key", { input })).toBe(" two\nlines \n");
  expect(bench.tryKeystead("encrypt --cert rsa.crt")).toMatchObject({ status: 1, stdout: "" });
  expect(bench.tryKeystead("encrypt --cert rsa.crt", { input: Buffer.of(0xe9) }).stderr).toMatch(
    /not text in UTF-8/,
  );
});

test("a file decrypts by its line alone, for its owner's eyes, also after an editor wrapped it", () => {
  bench.keystead(`decrypt --key rsa.key --in "${fileValue}" --outfile plain`);
  expect([bench.read("plain").equals(data), statSync(bench.file("plain")).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);
  bench.write("wrapped.enc", `\ufeff${String(bench.read("my data.enc")).replace(/.{76}/g, "$&\r\n")}\r\n`);
  bench.keystead(`decrypt --key rsa.key ${fileFlags} --infile wrapped.enc --outfile unwrapped`);
  expect(bench.read("unwrapped").equals(data)).toBe(true);
});

test("a file goes through pipes", () => {
  const input = bench.keystead("encrypt --cert rsa.crt --infile - --outfile piped.enc", {
    input: "as it is\n",
  });
  expect(bench.keystead("decrypt --key rsa.key --infile piped.enc", { input })).toBe("as it is\n");
});

test.each([
  ["a cut-off file", "rsa", (text) => text.slice(0, -5), /cut off/],
  ["a damaged file", "rsa", (text) => `${text.slice(0, 480_000)}?${text.slice(480_001)}`, /block 20001/],
  ["another key", "secp384r1", (text) => text, /another key/],
])("%s leaves the old output, and prints nothing", (_, name, spoil, reason) => {
  bench.write("bad.enc", spoil(String(bench.read("my data.enc"))));
  bench.write("kept", "before");
  for (const outfile of ["--outfile kept", ""])
    expect(bench.tryKeystead(`decrypt --key ${name}.key ${fileFlags} --infile bad.enc ${outfile}`)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(reason),
    });
  expect([String(bench.read("kept")), drafts()]).toEqual(["before", []]);
});

test("an interrupted run leaves nothing behind", async () => {
  const args = [keysteadScript, ..."encrypt --cert rsa.crt --infile - --outfile never.enc".split(" ")];
  const child = spawn(process.execPath, args, { cwd: bench.folder, timeout: 30_000 });
  await new Promise((resolve) => child.stdin.write(data, resolve));
  expect(drafts()).toHaveLength(1);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([drafts(), readdirSync(bench.folder).includes("never.enc")]).toEqual([[], false]);
});

test.each([
  ["encrypt --in x", 1, /--cert/],
  ["encrypt --cert rsa.crt --infile data", 1, /--outfile/],
  ["encrypt --cert rsa.crt --infile data --outfile ./data", 1, /both name/],
  ["encrypt --cert rsa.crt --infile missing --outfile out", 2, /Cannot read missing/],
  ["encrypt --cert rsa.key --in x", 2, /holds a private key/],
  ["decrypt --key rsa.key --iv x --in y", 1, /--encrypted-key/],
  ["decrypt --key rsa.key --in plain", 2, /three parts/],
  [`decrypt --key rsa.key --in "${fileValue}" --outfile rsa.key`, 1, /both name/],
])("a mistake is named (%#)", (line, status, reason) => {
  expect(bench.tryKeystead(line)).toEqual({ status, stdout: "", stderr: expect.stringMatching(reason) });
});

test("the value of a text is not taken for the name of a file", () => {
  expect(bench.tryKeystead(`decrypt --key rsa.key --in "${value}" --outfile text`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("holds a text and names no file"),
  });
});
