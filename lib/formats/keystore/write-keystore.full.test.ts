import { afterAll, expect, test } from "vitest";
import { sample, sampleHierarchy } from "@/test/support/pki/samples";
import { workbench } from "@/test/support/pki/workbench";
import { spkiOf } from "../keys/private-key";
import { unlock } from "./locking";
import { readKeystore } from "./read-keystore";
import { writeKeystore } from "./write-keystore";

const bench = workbench();
afterAll(bench.remove);
const password = "changeit";
const formats = ["pkcs12", "pkcs12-legacy", "jks", "jceks"];
const { root, intermediate } = await sampleHierarchy();
const types = {
  rsa: { algorithm: "RSA", bits: 2048 },
  p256: { algorithm: "EC", curve: "P-256" },
  p384: { algorithm: "EC", curve: "P-384" },
  p521: { algorithm: "EC", curve: "P-521" },
  ed25519: { algorithm: "Ed25519" },
  secp256k1: { algorithm: "EC", curve: "secp256k1" },
};
const pairs = await Promise.all(
  Object.entries(types).map(([name, type]) => sample(name, { type, issuer: intermediate })),
);
const open = (name) => unlock(readKeystore(bench.read(name), password).entries, () => [password]);
const save = (name, entries, format) => bench.write(name, writeKeystore(entries, { format, password }));
const summarise = (entries) =>
  Object.fromEntries(
    entries.map(({ alias, key, chain }) => [
      alias,
      [key && spkiOf(key), ...chain.map(({ sha256 }) => sha256)],
    ]),
  );

test.each(formats)(
  "keytool takes every type of key out of %s, and we read what it writes",
  async (format) => {
    const nameless = await sample("", { names: ["only.example"] });
    const entries = [
      ...pairs.map(({ entry }) => entry),
      { ...nameless.entry, alias: "ünnamed 名" },
      root.trusted,
    ];
    save(format, entries, format);
    const type = format.replace("-legacy", "");
    bench.keytool(
      `-importkeystore -srckeystore ${format} -srcstorepass ${password} -destkeystore ${format}.copy -deststoretype ${type} -deststorepass ${password}`,
    );
    expect(summarise(open(`${format}.copy`))).toEqual(summarise(entries));
  },
);

test.each(["pkcs12", "pkcs12-legacy", "pem"])("openssl takes every type of key out of %s", (format) => {
  for (const { entry, signer } of pairs) {
    save("store", [entry], format);
    const input =
      format === "pem"
        ? bench.read("store")
        : bench.openssl(`pkcs12 -in store -passin pass:${password} -nodes`);
    bench.openssl("pkey -pubout -outform DER -out spki", { input });
    expect(bench.read("spki")).toEqual(signer.spki);
  }
});

test("a Java server completes a handshake from each format, with each type of key that Java's TLS knows", () => {
  save("trust", [root.trusted], "pkcs12");
  const stores = formats.flatMap((format) =>
    pairs.slice(0, -1).map(({ entry }) => {
      save(`${entry.alias}.${format}`, [entry], format);
      return `${entry.alias}.${format}`;
    }),
  );
  expect(
    bench
      .java("Handshake.java", password, "trust", ...stores)
      .trim()
      .split("\n"),
  ).toEqual(stores.map((name) => `CN=${name.split(".")[0]}`));
});

test("secret keys pass between keytool's stores and ours", () => {
  for (const algorithm of ["AES -keysize 256", "DESede", "HmacSHA256 -keysize 256"])
    bench.keytool(
      `-genseckey -keyalg ${algorithm} -alias ${algorithm.split(" ")[0]} -keystore secrets -storetype JCEKS -storepass ${password} -keypass ${password}`,
    );
  save("secrets.p12", open("secrets"), "pkcs12");
  save("secrets.jceks", open("secrets.p12"), "jceks");
  const lines = bench
    .java("Secrets.java", password, "secrets", "secrets.p12", "secrets.jceks")
    .trim()
    .split("\n");
  expect(lines[0]).toMatch(/^aes AES [\da-f]{64}$/);
  expect(lines).toEqual([...lines.slice(0, 3), ...lines.slice(0, 3), ...lines.slice(0, 3)]);
});
