import { generateKeyPairSync, randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { decryptFile, decryptText } from "@/lib/formats/secrets/decrypt";
import { readValue } from "@/lib/formats/secrets/encrypted-value";
import { recipientKeyOf } from "@/lib/formats/secrets/recipient-key";
import { encryptFileInBrowser, encryptTextInBrowser } from "./encrypt-in-browser";

function pairOn(namedCurve) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve });
  const key = recipientKeyOf(publicKey.export({ type: "spki", format: "der" }));
  return [{ ...key, point: key.point.toString("hex") }, privateKey.export({ type: "pkcs8", format: "der" })];
}

test.each([
  "prime256v1",
  "secp384r1",
  "secp521r1",
  "secp256k1",
  "brainpoolP256r1",
  "brainpoolP384r1",
  "brainpoolP512r1",
])("a value on %s decrypts", async (curve) => {
  const [recipient, key] = pairOn(curve);
  expect(await decryptText(await encryptTextInBrowser("é🔑", recipient), key)).toBe("é🔑");
});

test("another curve is left to the command", async () => {
  await expect(encryptTextInBrowser("x", pairOn("sect283k1")[0])).rejects.toThrow(/keystead encrypt/);
});

test.each([0, 2 ** 22 - 1, 2 ** 22, 2 ** 22 + 1])(
  "a file of %i bytes, around the size of a piece, decrypts",
  async (size) => {
    const [recipient, key] = pairOn("prime256v1");
    const bytes = randomBytes(size);
    const { value, encrypted } = await encryptFileInBrowser(new File([bytes], "a"), recipient);
    expect((await buffer(decryptFile(encrypted.stream(), readValue(value), key))).equals(bytes)).toBe(true);
  },
);
