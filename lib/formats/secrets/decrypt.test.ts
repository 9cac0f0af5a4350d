import { constants, createCipheriv, generateKeyPairSync, getCurves, publicEncrypt } from "node:crypto";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decryptFile, decryptText } from "./decrypt";
import { encryptFile, encryptText } from "./encrypt";
import { readValue, writeValue } from "./encrypted-value";
import { encodeBlocks } from "./file-blocks";
import { unwrapKey } from "./wrap-key";

const pair = (type, options = {}) =>
  generateKeyPairSync(type, {
    ...options,
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "der" },
  });
const [rsa, otherRsa] = [0, 1].map(() => pair("rsa", { modulusLength: 2048 }));
const [ec, otherEc] = [0, 1].map(() => pair("ec", { namedCurve: "secp384r1" }));
const seeded = { seed: 7, numRuns: 40 };
const failure = { code: "decryption_failed", message: expect.stringMatching(/^This cannot be decrypted/) };

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe.each([
  ["RSA", rsa, otherRsa],
  ["EC", ec, otherEc],
])("with an %s key", (_, { publicKey, privateKey }, other) => {
  test("any text comes back", () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: "binary", maxLength: 100 }), async (text) => {
        expect(await decryptText(`enc:${await encryptText(text, publicKey)}`, privateKey)).toBe(text);
      }),
      seeded,
    ));

  test("any file comes back, however it is cut into pieces", () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ size: "max", maxLength: 300 }), fc.nat(60), async (bytes, size) => {
        const { envelope, encrypted } = await encryptFile(inPieces(bytes, size + 1), publicKey);
        const file = await buffer(encrypted);
        expect(await buffer(decryptFile(inPieces(file, size + 1), envelope, privateKey))).toEqual(
          Buffer.from(bytes),
        );
      }),
      seeded,
    ));

  test("another key, an altered key and bad padding give one message", async () => {
    const line = await encryptText("a secret of more than one block", publicKey);
    await expect(decryptText(line, other.privateKey)).rejects.toMatchObject(failure);
    const value = readValue(line);
    for (const at of [0, 40, value.wrappedKey.length - 1]) {
      const wrappedKey = value.wrappedKey.with(at, value.wrappedKey[at] ^ 0xff);
      await expect(decryptText(writeValue({ ...value, wrappedKey }), privateKey)).rejects.toMatchObject(
        failure,
      );
    }
    const firstBlock = Buffer.from(value.content, "base64").toString("base64", 0, 16);
    await expect(
      decryptText(writeValue({ ...value, content: firstBlock }), privateKey),
    ).rejects.toMatchObject(failure);
  });
});

// The two Oakley curves have no OID, so no key file can name them.
test.each(getCurves().filter((curve) => !curve.startsWith("Oakley")))(
  "the curve %s works",
  async (namedCurve) => {
    const { publicKey, privateKey } = pair("ec", { namedCurve });
    expect(await decryptText(await encryptText("é", publicKey), privateKey)).toBe("é");
  },
);

describe("RSA padding", () => {
  const raw = (hex) =>
    publicEncrypt(
      { key: rsa.publicKey, format: "der", type: "spki", padding: constants.RSA_NO_PADDING },
      Buffer.from(hex, "hex"),
    );
  const padded = (key, start = "0002") => `${start.padEnd(510 - key.length, "5a")}00${key}`;

  test.each([16, 24, 32])("yields a key of %i bytes, zeros included", async (size) => {
    const key = "00".repeat(size);
    const unwrapped = await unwrapKey(rsa.privateKey, raw(padded(key)));
    expect([Buffer.from(unwrapped.key).toString("hex"), unwrapped.isGenuine]).toEqual([key, true]);
  });

  test.each([
    ["another block type", padded("11".repeat(16), "0001")],
    ["a first byte that is not 0", padded("11".repeat(16), "0102")],
    ["a zero in the filler", padded("11".repeat(16), "00025a00")],
    ["a key of 17 bytes", padded("11".repeat(17))],
  ])("with %s yields the same stand-in each time, which opens no file", async (_, block) => {
    const wrappedKey = raw(block);
    const { key } = await unwrapKey(rsa.privateKey, wrappedKey);
    expect(await unwrapKey(rsa.privateKey, wrappedKey)).toEqual({ key, isGenuine: false });
    expect(block).not.toContain(Buffer.from(key).toString("hex"));
    const iv = Buffer.alloc(16);
    const file = encodeBlocks(createCipheriv("aes-128-cbc", key, iv).final());
    await expect(
      buffer(decryptFile(inPieces(file, 24), { wrappedKey, iv }, rsa.privateKey)),
    ).rejects.toMatchObject(failure);
  });
});

test("each block of a file is base64 on its own", () => {
  const block = fc.uint8Array({ minLength: 16, maxLength: 16 }).map((bytes) => Buffer.from(bytes));
  fc.assert(
    fc.property(fc.array(block), (blocks) => {
      const expected = blocks.map((each) => each.toString("base64")).join("");
      expect(Buffer.from(encodeBlocks(Buffer.concat(blocks))).toString()).toBe(expected);
    }),
    seeded,
  );
});

test("any other text is refused with a reason", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(fc.string(), fc.base64String()), { maxLength: 4 }), async (parts) => {
      await expect(decryptText(parts.join(" "), ec.privateKey)).rejects.toMatchObject({
        name: "KeysteadError",
      });
    }),
    { ...seeded, numRuns: 200 },
  ));

test("a key that can only sign is refused by name", async () => {
  await expect(encryptText("x", pair("ed25519").publicKey)).rejects.toThrow(/secrets for this Ed25519 key/);
});
