import { expect, test } from "vitest";
import { sample, sampleHierarchy } from "@/test/support/pki/samples";
import { exportWarnings } from "./write-keystore";

const password = "changeit";
const formats = ["pkcs12", "pkcs12-legacy", "jks", "jceks"];
const { intermediate } = await sampleHierarchy();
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

test.each([
  [{ format: "pkcs12", password: "pässword" }, /keytool 17/],
  [{ format: "pkcs12", password, keyPassword: "another" }, /differs from the store's/],
  [{ format: "jks", password: "abc" }, /fewer than six/],
])("%j comes with a warning", (protection, message) => {
  expect(exportWarnings([pairs[0].entry], protection)).toEqual([
    { code: "compatibility", message: expect.stringMatching(message) },
  ]);
  expect(exportWarnings([pairs[0].entry], { format: protection.format, password })).toEqual([]);
});

test.each(formats)("a key without a certificate comes with a warning in %s", (format) => {
  expect(exportWarnings([{ ...pairs[0].entry, chain: [] }], { format, password })).toEqual([
    { code: "compatibility", message: expect.stringMatching(/no certificate/) },
  ]);
});
