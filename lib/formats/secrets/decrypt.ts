import { isUtf8 } from "node:buffer";
import { createDecipheriv, type Decipher } from "node:crypto";
import type { PrivateKey } from "../keys/private-key";
import { type Envelope, readCiphertext, readValue } from "./encrypted-value";
import { BlockDecoder } from "./file-blocks";
import { decryptionFailed, unwrapKey } from "./wrap-key";

async function begin(envelope: Envelope, privateKey: PrivateKey): Promise<[Decipher, isGenuine: boolean]> {
  const { key, isGenuine } = await unwrapKey(privateKey, envelope.wrappedKey);
  return [createDecipheriv(`aes-${key.length * 8}-cbc`, key, envelope.iv), isGenuine];
}

function lastBlock(decipher: Decipher): Buffer {
  try {
    return decipher.final();
  } catch {
    throw decryptionFailed();
  }
}

/**
 * Decrypts a three-part line, with or without `enc:`. The format has no MAC, so whoever can submit values and
 * see whether they decrypt can read any other value for that key: pass only values from someone who may use it.
 */
export async function decryptText(value: string, privateKey: PrivateKey): Promise<string> {
  const { content, ...envelope } = readValue(value);
  const ciphertext = readCiphertext(content);
  const [decipher] = await begin(envelope, privateKey);
  const plain = Buffer.concat([decipher.update(ciphertext), lastBlock(decipher)]);
  if (!isUtf8(plain)) throw decryptionFailed();
  return plain.toString();
}

/** A wrong key shows only at the end, so nothing that this yields may be used before it has finished. */
export async function* decryptFile(
  encrypted: AsyncIterable<Uint8Array>,
  envelope: Envelope,
  privateKey: PrivateKey,
): AsyncIterable<Uint8Array> {
  const [decipher, isGenuine] = await begin(envelope, privateKey);
  const decoder = new BlockDecoder();
  for await (const piece of encrypted) yield decipher.update(decoder.decode(piece));
  decoder.end();
  const last = lastBlock(decipher);
  // A file may hold any bytes, and one wrong key in 256 ends in valid padding. Noise must not replace a file.
  if (!isGenuine) throw decryptionFailed();
  yield last;
}
