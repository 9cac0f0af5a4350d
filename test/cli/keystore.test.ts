import { execFile } from "node:child_process";
import { existsSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { toPem } from "@/lib/formats/text/pem";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { sample, sampleHierarchy } from "../support/pki/samples";
import { keysteadScript, words, workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(bench.remove);
const { root, intermediate, leaf } = await sampleHierarchy();
const list = (file, password = "changeit") =>
  JSON.parse(bench.keystead(`keystore list ${file} --password=${password} --json`));
const modeOf = (file) => statSync(bench.file(file)).mode & 0o777;

bench.write("web.key", toPem("PRIVATE KEY", leaf.key));
bench.write("web.crt", certificatesToPem([leaf.certificate]));
bench.write("root-ca.crt", certificatesToPem([root.certificate]));
bench.write("issuing.der", intermediate.certificate.der);
bench.write(
  "own.jks",
  writeKeystore([leaf.entry, root.trusted], { format: "jks", password: "changeit", keyPassword: "its-own" }),
);
bench.write("cut.jks", bench.read("own.jks").subarray(0, 500));

describe("keystore list", () => {
  test("prints a table, with the password from the environment", () => {
    const output = bench.keystead("keystore list own.jks", { env: { KEYSTEAD_PASSWORD: "changeit" } });
    expect(output).toMatch(
      /JKS keystore with 2 entries\n\nALIAS +TYPE +EXPIRES +SUBJECT\nleaf +key +[\d-]{10} +CN=Leaf\n/,
    );
  });

  test("keeps a file's control characters away from the terminal", () => {
    bench.write(
      "odd.jks",
      writeKeystore([{ ...root.trusted, alias: "a\x1b[2j" }], { format: "jks", password: "changeit" }),
    );
    const { stdout, stderr } = bench.tryKeystead("keystore list odd.jks --password changeit");
    expect(stdout).toContain("a\\u001b[2j");
    expect(
      stdout + stderr + bench.tryKeystead("keystore list odd.jks --password changeit --alias x").stderr,
    ).not.toContain("\x1b");
  });
});

test.each([
  ["keystore list own.jks --password wrong", 2, /password is wrong/],
  ["keystore list own.jks", 2, /needs a password.*--password/],
  ["keystore list cut.jks --password changeit", 2, /cut off/],
  ["keystore list absent.jks --password changeit", 2, /Cannot read absent.jks: no such file/],
  ["keystore convert own.jks out --format PKCS12 --password changeit", 2, /key password for "leaf"/],
  ["keystore convert own.jks out --format bks --password changeit", 1, /Allowed choices/],
  ["keystore create --keystore out --key web.key --cert root-ca.crt --password changeit", 2, /different key/],
  ["keystore create --keystore out --password changeit", 1, /needs --key and --cert/],
  ["keystore list", 1, /Name the keystore/],
  ["inspect .", 2, /Cannot read/],
])("`%s` exits with %i, says why and writes nothing", (line, status, message) => {
  expect(bench.tryKeystead(line)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(bench.file("out"))).toBe(false);
});

describe("keystore convert", () => {
  test.each(["jks", "jceks", "pkcs12", "pkcs12-legacy", "pem"])(
    "to %s keeps the key, for its owner's eyes only",
    (format) => {
      bench.write("converted.jks", "an older file, readable by all");
      bench.keystead(
        `keystore convert own.jks converted.jks --format ${format} --password changeit --key-password its-own --out-password another`,
      );
      expect(modeOf("converted.jks")).toBe(0o600);
      expect(list("converted.jks", "another").format).toBe(format.replace("-legacy", ""));
      const { items } = JSON.parse(bench.keystead("inspect converted.jks --password another --json"));
      expect(items[0]).toMatchObject({ kind: "key", locked: false, warnings: [] });
    },
  );

  test("warns of a password that keytool cannot use", () => {
    const { stderr } = bench.tryKeystead(
      "keystore convert root-ca.crt trust.p12 --format pkcs12 --out-password pässword",
    );
    expect(stderr).toMatch(/keytool 17/);
    expect(list("trust.p12", "pässword").entries).toMatchObject([{ alias: "root", type: "trusted" }]);
  });
});

test("inspect reads standard input, and warns in plain words", async () => {
  const { certificate } = await sample("Old", {
    from: new Date("2020-01-01"),
    days: 1,
    names: ["old.example"],
  });
  const output = bench.keystead("inspect -", { input: certificatesToPem([certificate]) });
  expect(output).toContain("DNS:old.example");
  expect(output).toContain('"Old" expired on 2020-01-02.');
});

test("commands that change one store at once, through a link, lose nothing and leave nothing behind", async () => {
  bench.keystead(
    "keystore importcert -noprompt -alias first -file web.crt -keystore busy.p12 -storepass changeit",
  );
  symlinkSync("busy.p12", bench.file("link"));
  const aliases = ["a", "b", "c", "d", "e", "f"];
  const add = (alias) =>
    words(`keystore importcert -noprompt -alias ${alias} -file web.crt -keystore link -storepass changeit`);
  await Promise.all(
    aliases.map((alias) =>
      promisify(execFile)(process.execPath, [keysteadScript, ...add(alias)], { cwd: bench.folder }),
    ),
  );
  expect(
    list("busy.p12")
      .entries.map(({ alias }) => alias)
      .sort(),
  ).toEqual([...aliases, "first"]);
  expect(lstatSync(bench.file("link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(bench.folder).filter((name) => name.startsWith("busy"))).toEqual(["busy.p12"]);
});
