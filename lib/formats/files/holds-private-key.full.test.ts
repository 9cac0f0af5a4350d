import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { NEW_EC_KEY } from "@/test/support/pki/authorities";
import { workbench } from "@/test/support/pki/workbench";
import { holdsPrivateKey } from "./holds-private-key";

const bench = workbench();
afterAll(bench.remove);

bench.openssl(`req -x509 ${NEW_EC_KEY} -keyout key.pem -out cert.pem -subj /CN=site`);
bench.openssl("pkey -in key.pem -outform DER -out key.der");
bench.openssl("pkcs8 -topk8 -in key.pem -passout pass:changeit -outform DER -out locked.der");
bench.openssl("x509 -in cert.pem -outform DER -out cert.der");
bench.openssl("pkcs12 -export -in cert.pem -inkey key.pem -passout pass:changeit -out key.p12");
bench.openssl("pkcs12 -export -in cert.pem -nokeys -passout pass:changeit -out trust.p12");
bench.keytool(
  "-genkeypair -keyalg EC -dname CN=site -storetype jks -keystore key.jks -storepass changeit -keypass changeit",
);
bench.keytool("-importcert -noprompt -file cert.pem -storetype jks -keystore trust.jks -storepass changeit");
bench.write("both.pem", Buffer.concat([bench.read("cert.pem"), bench.read("key.pem")]));
bench.write("windows.pem", Buffer.from(bench.read("key.pem").toString().replaceAll("\n", "\r\n"), "utf16le"));
bench.write("empty", "");

test.each(["key.pem", "both.pem", "windows.pem", "key.der", "locked.der", "key.p12", "key.jks"])(
  "%s holds a private key",
  (name) => expect(holdsPrivateKey(bench.read(name))).toBe(true),
);

test.each(["cert.pem", "cert.der", "trust.p12", "trust.jks", "empty"])("%s holds none", (name) =>
  expect(holdsPrivateKey(bench.read(name))).toBe(false),
);

test("a file that is cut off anywhere still gets an answer", () => {
  const files = ["key.p12", "key.jks", "trust.jks", "key.der", "both.pem"].map((name) => bench.read(name));
  const answers = (file, end) => typeof holdsPrivateKey(file.subarray(0, end % file.length)) === "boolean";
  fc.assert(fc.property(fc.constantFrom(...files), fc.nat(), answers), { seed: 1, numRuns: 200 });
});
