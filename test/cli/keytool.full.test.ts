import { afterAll, describe, expect, test } from "vitest";
import { workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(bench.remove);
const env = { PW: "changeit" };
const ours = (line, input = "") => bench.keystead(`keystore ${line}`, { env, input });
const attempt = (line, input = "") => bench.tryKeystead(`keystore ${line}`, { env, input });
const entriesOf = (file, password = "changeit") =>
  JSON.parse(ours(`list ${file} --password ${password} --json`)).entries;
const passwords = "-keypass:env PW -storepass:env PW";

test("a keytool script that runs a CA works with `keystead keystore` in keytool's place", () => {
  ours(
    `-genkeypair -v -alias ca -dname "CN=Test CA, O=Example, C=CA" -keystore ca.jks ${passwords} -keyalg RSA -keysize 2048 -ext KeyUsage:critical="keyCertSign" -ext BasicConstraints:critical="ca:true" -validity 9999`,
  );
  ours(`-export -v -alias ca -file ca.crt ${passwords} -keystore ca.jks -rfc`);
  ours(
    `-genkeypair -v -alias web -dname "CN=localhost, O=Example" -keystore web.jks ${passwords} -keyalg EC -validity 3650`,
  );
  ours(`-certreq -v -alias web ${passwords} -keystore web.jks -file web.csr`);
  ours(
    `-gencert -v -alias ca ${passwords} -keystore ca.jks -infile web.csr -outfile web.crt -ext KeyUsage:critical="digitalSignature,keyEncipherment" -ext EKU="serverAuth" -ext san=dns:localhost,ip:127.0.0.1 -rfc`,
  );

  const importReply =
    "-import -v -alias web -file web.crt -keystore web.jks -storetype JKS -storepass:env PW";
  expect(attempt(importReply).stderr).toMatch(/issuer is missing: CN=Test CA,O=Example,C=CA/);
  const trust = "-import -v -alias ca -file ca.crt -keystore web.jks -storetype JKS -storepass:env PW";
  expect(attempt(trust, "no\n")).toMatchObject({ status: 2, stderr: expect.stringContaining("not added") });
  ours(trust, "yes\n");
  ours(importReply);
  expect(ours("-list -v -keystore web.jks -storepass:env PW")).toMatch(
    /Alias name: web.*Key usage \(critical\).*serverAuth.*Alias name: ca/s,
  );
  ours(
    "-importkeystore -srckeystore web.jks -destkeystore web.p12 -deststoretype PKCS12",
    "changeit\nchangeit\nchangeit\n",
  );

  expect(
    bench.openssl("verify -x509_strict -purpose sslserver -verify_ip 127.0.0.1 -CAfile ca.crt web.crt"),
  ).toContain("OK");
  expect(bench.openssl("pkcs12 -in web.p12 -nocerts -nodes -passin pass:changeit")).toContain(
    "BEGIN PRIVATE KEY",
  );
  expect(bench.java("Handshake.java", "changeit", "web.p12", "web.p12").trim()).toBe(
    "CN=localhost,O=Example",
  );
});

test("-ext encodes each extension as keytool does", () => {
  const flags =
    "-ext bc:c=ca:true,pathlen:2 -ext ku=dig,keyCertSign,cRLS -ext eku=serverAuth,cA,1.2.3 -ext san=dns:a.example,ip:::1,email:a@b.example,uri:http://a.example/ -ext ian=dns:ca.example -ext aia=ocsp:uri:http://a.example/ocsp -ext 1.2.3.4:critical=05:00";
  const extensionsIn = (file) => {
    const { items } = JSON.parse(bench.keystead(`inspect ${file} --password changeit --json`));
    return items[1].extensions
      .filter(({ name }) => !name.includes("key identifier"))
      .sort((a, b) => a.oid.localeCompare(b.oid));
  };
  const line = (file) => `-genkeypair -keyalg EC -dname CN=x -storepass changeit -keystore ${file} ${flags}`;
  ours(line("ours.p12"));
  bench.keytool(line("theirs.p12"));
  expect(extensionsIn("ours.p12")).toHaveLength(7);
  expect(extensionsIn("ours.p12")).toEqual(extensionsIn("theirs.p12"));
});

describe("gencert", () => {
  const sign = "gencert -alias ca -keystore short.p12 -storepass changeit -rfc";
  ours(
    "genkeypair -alias ca -dname CN=Short -keyalg Ed25519 -ext bc:c -validity 10 -keystore short.p12 -storepass changeit",
  );
  const request = bench.openssl(
    "req -new -newkey ed25519 -nodes -keyout /dev/null -subj /CN=x -addext subjectAltName=DNS:x.example -addext basicConstraints=CA:true",
  );
  const textOf = (pem) => bench.openssl("x509 -noout -text", { input: pem });

  test("takes from a request only the extensions that are honoured", () => {
    expect(textOf(ours(sign, request))).not.toMatch(/x\.example|CA:TRUE/);
    const text = textOf(ours(`${sign} -ext honored=all,-BC`, request));
    expect(text).toContain("DNS:x.example");
    expect(text).not.toContain("CA:TRUE");
  });

  test("shortens a certificate that would outlive its CA, and says so", () => {
    const { stdout, stderr } = attempt(`${sign} -validity 365`, request);
    expect(stderr).toMatch(/shortened/);
    expect(entriesOf("short.p12")[0].chain[0].notAfter).toBe(
      JSON.parse(bench.keystead("inspect - --json", { input: stdout })).items[0].notAfter,
    );
  });

  test("refuses a request that was altered", () => {
    bench.openssl("req -outform DER -out request.der", { input: request });
    const altered = Buffer.from(
      bench.read("request.der").toString("latin1").replace("x.example", "y.example"),
      "latin1",
    );
    expect(attempt(sign, altered)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("signature is not valid"),
    });
  });
});

test("edits keep a JKS usable by keytool, and keep keys whose password they were never told", () => {
  const store = "-keystore edit.jks -storepass changeit";
  bench.keytool(`-genkeypair -alias own -dname CN=own -keyalg EC -storetype JKS -keypass its-own ${store}`);
  for (const alias of ["Shared", "doomed"])
    ours(
      `genkey -alias ${alias} -dname CN=x -keyalg ec -groupname secp384r1 -startdate "2030/01/31 12:00:00" ${store}`,
    );
  ours(`delete -alias doomed ${store}`);
  ours(`changealias -alias own -destalias Renamed ${store}`);
  ours(`storepasswd -new -dashed ${store}`);
  expect(entriesOf("edit.jks", "-dashed")).toMatchObject([
    { alias: "renamed" },
    {
      alias: "shared",
      chain: [{ key: { curve: "P-384" }, notBefore: new Date(2030, 0, 31, 12).toISOString() }],
    },
  ]);
  expect(bench.keytool("-certreq -alias shared -keystore edit.jks -storepass -dashed")).toContain("REQUEST");
  ours("keypasswd -alias renamed -keypass its-own -new changed -keystore edit.jks -storepass -dashed");
  expect(
    bench.keytool("-certreq -alias renamed -keypass changed -keystore edit.jks -storepass -dashed"),
  ).toContain("REQUEST");
});

test("importing a store into itself changes its format and keeps the old file", () => {
  ours("genkeypair -dname CN=x -keyalg EC -storetype jks -keystore migrate.jks -storepass changeit");
  const before = bench.read("migrate.jks");
  ours(
    "importkeystore -srckeystore migrate.jks -destkeystore migrate.jks -deststoretype pkcs12 -srcstorepass changeit",
  );
  expect(bench.keytool("-list -keystore migrate.jks -storepass changeit")).toMatch(
    /PKCS12.*mykey.*PrivateKeyEntry/s,
  );
  expect(bench.read("migrate.jks.old")).toEqual(before);
});
