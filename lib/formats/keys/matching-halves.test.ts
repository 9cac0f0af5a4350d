import { createPrivateKey, generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { faultOf, keyPosingAs, sample } from "@/test/support/pki/samples";
import { requireMatchingHalves } from "./matching-halves";

const pkcs8 = { format: "der", type: "pkcs8" };
const generate = (type, options) => generateKeyPairSync(type, options).privateKey;

test.each([
  ["rsa", { modulusLength: 512 }],
  ["rsa", { modulusLength: 1024 }],
  ["rsa-pss", { modulusLength: 2048, hashAlgorithm: "sha384" }],
  ["ec", { namedCurve: "secp256k1" }],
  ["ec", { namedCurve: "P-384", paramEncoding: "explicit" }],
  ["ed25519", {}],
  ["x25519", {}],
])("a genuine %s key passes: %j", (type, options) => {
  expect(() => requireMatchingHalves(generate(type, options).export(pkcs8))).not.toThrow();
});

test("a key that states another's public half is refused", async () => {
  const [own, { n }] = [1, 2].map(() => generate("rsa", { modulusLength: 1024 }).export({ format: "jwk" }));
  const rsa = createPrivateKey({ format: "jwk", key: { ...own, n } }).export(pkcs8);
  for (const key of [rsa, await keyPosingAs((await sample("Payroll")).certificate)])
    expect(faultOf(() => requireMatchingHalves(key)).code).toBe("file_damaged");
});
