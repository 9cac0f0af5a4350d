import {
  BLOCK_BYTES,
  type Bytes,
  ENCRYPTED_PREFIX,
  type Envelope,
  toBase64,
  writeValue,
} from "@/lib/formats/secrets/encrypted-value";
import { encodeBlocks } from "@/lib/formats/secrets/file-blocks";
import { type PublicKey, wrapInBrowser } from "./wrap-in-browser";

const PIECE_BYTES = 4 * 1024 * 1024;

export const MAX_FILE_BYTES = 512 * 1024 * 1024;

type Encrypt = (plain: BufferSource, iv: Bytes) => Promise<Bytes>;

async function begin(recipient: PublicKey | null): Promise<{ envelope: Envelope; encrypt: Encrypt }> {
  const random = (): Bytes => crypto.getRandomValues(new Uint8Array(BLOCK_BYTES));
  const raw = random();
  const key = await crypto.subtle.importKey("raw", raw, "AES-CBC", false, ["encrypt"]);
  return {
    envelope: { wrappedKey: await wrapInBrowser(recipient, raw), iv: random() },
    encrypt: async (plain, iv) =>
      new Uint8Array(await crypto.subtle.encrypt({ name: "AES-CBC", iv }, key, plain)),
  };
}

export async function encryptTextInBrowser(secret: string, recipient: PublicKey | null): Promise<string> {
  const { envelope, encrypt } = await begin(recipient);
  const content = toBase64(await encrypt(new TextEncoder().encode(secret), envelope.iv));
  return ENCRYPTED_PREFIX + writeValue({ ...envelope, content });
}

export async function encryptFileInBrowser(
  file: File,
  recipient: PublicKey | null,
): Promise<{ value: string; encrypted: File }> {
  const { envelope, encrypt } = await begin(recipient);
  const parts: Blob[] = [];
  // Web Crypto does not stream. Without its padding block, each piece chains into the next as CBC would.
  for (let at = 0, iv = envelope.iv; at <= file.size; at += PIECE_BYTES) {
    const padded = await encrypt(await file.slice(at, at + PIECE_BYTES).arrayBuffer(), iv);
    const blocks = padded.subarray(0, PIECE_BYTES);
    parts.push(new Blob([encodeBlocks(blocks)]));
    iv = blocks.slice(-BLOCK_BYTES);
  }
  const encrypted = new File(parts, `${file.name}.enc`, { type: "application/octet-stream" });
  return { value: writeValue({ ...envelope, content: encrypted.name }), encrypted };
}
