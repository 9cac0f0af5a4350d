import { KeysteadError } from "@/lib/core/errors";

// JS7's one-line form of an encrypted value.

export const BLOCK_BYTES = 16;

/** Marks a job's argument as encrypted. */
export const ENCRYPTED_PREFIX = "enc:";

export type Bytes = Uint8Array<ArrayBuffer>;

/** What the recipient needs besides the ciphertext. */
export interface Envelope {
  wrappedKey: Bytes;
  iv: Bytes;
}

export interface EncryptedValue extends Envelope {
  /** The ciphertext in base64, or the path of an encrypted file. */
  content: string;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Returns `undefined` for text that is not base64. Line breaks, as a mail adds them, do not count. */
export function fromBase64(text: string): Bytes | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

function malformed(detail: string): KeysteadError {
  return new KeysteadError("file_damaged", `This is not an encrypted value: ${detail}.`);
}

function readEnvelope(wrappedKeyText: string, ivText: string): Envelope {
  const wrappedKey = fromBase64(wrappedKeyText.replace(/^\s*enc:/i, ""));
  if (!wrappedKey?.length) throw malformed("its encrypted key is not base64");
  const iv = fromBase64(ivText);
  if (iv?.length !== BLOCK_BYTES) throw malformed(`its IV is not ${BLOCK_BYTES} bytes in base64`);
  return { wrappedKey, iv };
}

export function readValue(line: string): EncryptedValue {
  const bare = line.trim().replace(/^enc:\s*/i, "");
  const [, wrappedKey, iv, content] = /^(\S+)\s+(\S+)\s+(\S.*)$/s.exec(bare) ?? [];
  if (!wrappedKey || !iv || !content)
    throw malformed("it needs three parts with spaces between them. In a shell, put it in quotes");
  return { ...readEnvelope(wrappedKey, iv), content };
}

function wholeBlocks(content: string): Bytes | undefined {
  const bytes = fromBase64(content);
  return bytes?.length && bytes.length % BLOCK_BYTES === 0 ? bytes : undefined;
}

export function isCiphertext(content: string): boolean {
  return wholeBlocks(content) !== undefined;
}

export function readCiphertext(content: string): Bytes {
  const bytes = wholeBlocks(content);
  if (!bytes) throw malformed("its third part is cut off, or is the name of an encrypted file");
  return bytes;
}

export function writeValue({ wrappedKey, iv, content }: EncryptedValue): string {
  return `${toBase64(wrappedKey)} ${toBase64(iv)} ${content}`;
}
