import { createHmac, pbkdf2Sync } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { faultOf, sample, sampleHierarchy } from "@/test/support/pki/samples";
import { readElement } from "../asn1/read";
import * as der from "../asn1/write";
import { unlock } from "./locking";
import { readKeystore } from "./read-keystore";
import { writeKeystore } from "./write-keystore";

const { root, intermediate, leaf } = await sampleHierarchy();
const other = await sample("Other", { issuer: intermediate, type: { algorithm: "Ed25519" } });
const secret = {
  type: "secret",
  alias: "aes",
  key: { algorithm: "AES", bytes: Buffer.alloc(32, 7) },
  chain: [],
};
const formats = ["pkcs12", "pkcs12-legacy", "jks", "jceks"];
const password = "changeit";

const plain = (entries) =>
  entries.map(({ alias, type, key, chain }) => ({
    alias,
    type,
    key,
    chain: chain.map(({ sha256 }) => sha256),
  }));
const open = (file, given = password) => plain(unlock(readKeystore(file, given).entries, () => [given]));

describe.each(formats)("%s", (format) => {
  const entries = [leaf.entry, other.entry, ...(format === "jks" ? [] : [secret]), root.trusted];
  const file = writeKeystore(entries, { format, password });

  test("entries survive a round trip", () => {
    expect(readKeystore(file, password).format).toBe(format);
    expect(open(file)).toEqual(plain(entries));
  });

  test("any alias and password survive a round trip", () => {
    const text = fc.string({ unit: "grapheme", minLength: 1 });
    const property = fc.property(text, fc.string({ unit: "binary" }), (alias, anyPassword) => {
      const renamed = [{ ...leaf.entry, alias: alias.toLowerCase() }];
      expect(open(writeKeystore(renamed, { format, password: anyPassword }), anyPassword)).toEqual(
        plain(renamed),
      );
    });
    fc.assert(property, { seed: 4, numRuns: format === "jceks" ? 3 : 15 });
  });

  test("a missing password, a wrong one and a cut-off file each have their own error", () => {
    expect(faultOf(() => readKeystore(file, undefined)).code).toBe("password_required");
    expect(faultOf(() => readKeystore(file, "other")).code).toBe("wrong_password");
    for (let length = 4; length < file.length; length += 37)
      expect(faultOf(() => readKeystore(file.subarray(0, length), password)).code).toBe("file_truncated");
  });

  test("a key under its own password is listed, saved unchanged, and opened by that password alone", () => {
    const listed = readKeystore(
      writeKeystore([leaf.entry], { format, password, keyPassword: "its own" }),
      password,
    ).entries;
    const saved = readKeystore(writeKeystore(listed, { format, password: "new one" }), "new one").entries;
    expect(faultOf(() => unlock(saved, () => [password]))).toEqual({
      code: "wrong_key_password",
      message: expect.stringContaining('"leaf"'),
    });
    expect(plain(unlock(saved, () => ["its own"]))).toEqual(plain([leaf.entry]));
  });

  test("a key of an unknown type survives a save, byte for byte", () => {
    const key = der.sequence(
      der.integer(0),
      der.sequence(der.oid("1.2.3.4")),
      der.octetString(Buffer.alloc(40, 1)),
    );
    const mixed = [{ ...other.entry, key }, leaf.entry];
    expect(open(writeKeystore(mixed, { format, password }))).toEqual(plain(mixed));
  });

  test("a changed byte never gives other content, nor an error that is not ours", () => {
    const expected = plain(readKeystore(file, password).entries);
    const property = fc.property(
      fc.noBias(fc.nat(file.length - 1)),
      fc.integer({ min: 1, max: 255 }),
      (position, mask) => {
        const mutated = Buffer.from(file);
        mutated[position] ^= mask;
        try {
          expect(plain(readKeystore(mutated, password).entries)).toEqual(expected);
        } catch (error) {
          if (!(error instanceof KeysteadError)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: format.startsWith("j") ? 1500 : 100 });
  });
});

describe("PKCS#12 from other producers", () => {
  const [version, content] = readElement(
    writeKeystore([leaf.entry], { format: "pkcs12", password }),
  ).children;
  const withMac = (mac) => der.sequence(version.raw, content.raw, mac);

  function pbmac1(iterations, keySize = 32) {
    const salt = Buffer.alloc(8, 1);
    const hmac = der.sequence(der.oid("1.2.840.113549.2.9"), der.nullValue);
    const kdf = der.sequence(
      der.oid("1.2.840.113549.1.5.12"),
      der.sequence(der.octetString(salt), der.integer(iterations), der.integer(keySize), hmac),
    );
    const mac = createHmac("sha256", pbkdf2Sync(password, salt, 2048, keySize, "sha256"))
      .update(content.at(1).at(0).content)
      .digest();
    const info = der.sequence(
      der.sequence(der.oid("1.2.840.113549.1.5.14"), der.sequence(kdf, hmac)),
      der.octetString(mac),
    );
    return withMac(der.sequence(info, der.octetString(Buffer.from("NOT USED")), der.integer(1)));
  }

  test("PBMAC1 is checked as RFC 9579 says", () => {
    expect(open(pbmac1(2048))).toEqual(plain([leaf.entry]));
    expect(faultOf(() => open(pbmac1(2049))).code).toBe("wrong_password");
    expect(faultOf(() => open(pbmac1(2048, 1))).code).toBe("file_damaged");
  });

  test("a file without a MAC opens, with a warning", () => {
    expect(readKeystore(withMac(), password)).toMatchObject({
      entries: [{ alias: "leaf" }],
      warnings: [{ code: "integrity_unchecked" }],
    });
    expect(faultOf(() => readKeystore(withMac(), "other")).code).toBe("wrong_password");
  });

  test("too many iterations are refused before any is run", () => {
    expect(faultOf(() => open(pbmac1(2 ** 31 - 1)))).toEqual({
      code: "too_large",
      message: expect.stringContaining("iterations"),
    });
  });

  test("too much work in all is refused before any of it is done", () => {
    const algorithm = der.sequence(
      der.oid("1.2.840.113549.1.12.1.3"),
      der.sequence(der.octetString(Buffer.alloc(8)), der.integer(5_000_000)),
    );
    const entries = ["a", "b", "c"].map((alias) => ({
      ...leaf.entry,
      alias,
      key: { algorithm, data: Buffer.alloc(8) },
    }));
    const file = writeKeystore(entries, { format: "pkcs12", password });
    expect(faultOf(() => readKeystore(file, password))).toEqual({
      code: "too_large",
      message: expect.stringContaining("in all"),
    });
  });
});

test("a JKS of certificates opens without its password, with a warning", () => {
  const file = writeKeystore([root.trusted], { format: "jks", password });
  expect(readKeystore(file, undefined)).toMatchObject({
    entries: [{ alias: "root" }],
    warnings: [{ code: "integrity_unchecked" }],
  });
});

test("a PEM bundle gives each key its chain", () => {
  const entries = [leaf.entry, other.entry];
  expect(open(writeKeystore(entries, { format: "pem", password }))).toEqual(plain(entries));
});

test.each(["jks", "pem"])("%s refuses a secret key, and does not drop it", (format) => {
  expect(faultOf(() => writeKeystore([secret], { format, password })).message).toMatch(
    /cannot hold the secret key "aes"/,
  );
});
