import { type Cipher, createCipheriv, getRandomValues } from "node:crypto";
import { BLOCK_BYTES, type Envelope, writeValue } from "./encrypted-value";
import { encodeBlocks } from "./file-blocks";
import { AES_KEY_SIZES } from "./recipient-key";
import { wrapKey } from "./wrap-key";

async function begin(spki: Buffer): Promise<{ envelope: Envelope; cipher: Cipher }> {
  const key = getRandomValues(new Uint8Array(AES_KEY_SIZES[0]));
  const iv = getRandomValues(new Uint8Array(BLOCK_BYTES));
  const envelope = { wrappedKey: await wrapKey(spki, key), iv };
  return { envelope, cipher: createCipheriv("aes-128-cbc", key, iv) };
}

/** The three-part line, without `enc:`, for the holder of a SubjectPublicKeyInfo. */
export async function encryptText(secret: string, spki: Buffer): Promise<string> {
  const { envelope, cipher } = await begin(spki);
  const ciphertext = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()]);
  return writeValue({ ...envelope, content: ciphertext.toString("base64") });
}

/** `encrypted` reads from `plain` only as fast as it is read itself. */
export async function encryptFile(
  plain: AsyncIterable<Uint8Array>,
  spki: Buffer,
): Promise<{ envelope: Envelope; encrypted: AsyncIterable<Uint8Array> }> {
  const { envelope, cipher } = await begin(spki);
  async function* encrypt(): AsyncIterable<Uint8Array> {
    for await (const piece of plain) yield encodeBlocks(cipher.update(piece));
    yield encodeBlocks(cipher.final());
  }
  return { envelope, encrypted: encrypt() };
}
