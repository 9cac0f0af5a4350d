import { KeysteadError } from "@/lib/core/errors";
import { BLOCK_BYTES, type Bytes } from "./encrypted-value";

// In an encrypted file each cipher block is base64 on its own. Calling an encoder for every 16 bytes would cost
// ten times the encryption, hence the tables.

const BLOCK_CHARACTERS = 24;
const PAD = 0x3d;
const INVALID = 0xff;
const alphabet = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const sextets = new Uint8Array(256).fill(INVALID);
for (const [sextet, character] of alphabet.entries()) sextets[character] = sextet;

/** White space, and what a byte-order mark or UTF-16 adds when an editor saves the file. */
const skipped = new Uint8Array(256);
for (const byte of [0x00, 0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf, 0xfe, 0xff]) skipped[byte] = 1;

export function encodeBlocks(blocks: Uint8Array): Bytes {
  const text = new Uint8Array((blocks.length / BLOCK_BYTES) * BLOCK_CHARACTERS);
  for (let from = 0, to = 0; from < blocks.length; to += 4) {
    const isLast = from % BLOCK_BYTES === BLOCK_BYTES - 1;
    let bits = (blocks[from++] as number) << 16;
    if (!isLast) bits |= ((blocks[from++] as number) << 8) | (blocks[from++] as number);
    text[to] = alphabet[bits >> 18] as number;
    text[to + 1] = alphabet[(bits >> 12) & 63] as number;
    text[to + 2] = isLast ? PAD : (alphabet[(bits >> 6) & 63] as number);
    text[to + 3] = isLast ? PAD : (alphabet[bits & 63] as number);
  }
  return text;
}

/** Takes a file in pieces of any size. */
export class BlockDecoder {
  #characters = 0;
  #bits = 0;

  decode(text: Uint8Array): Bytes {
    const bytes = new Uint8Array(text.length);
    let [size, bits, place] = [0, this.#bits, this.#characters % BLOCK_CHARACTERS];
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text[at] as number;
      const sextet = sextets[character] as number;
      if (place < BLOCK_CHARACTERS - 2 ? sextet === INVALID : character !== PAD) {
        if (skipped[character]) continue;
        const block = Math.floor((this.#characters + count) / BLOCK_CHARACTERS) + 1;
        throw new KeysteadError(
          "file_damaged",
          `This is not an encrypted file, or it is damaged: block ${block} is not 16 bytes in base64.`,
        );
      }
      bits = (bits << 6) | sextet;
      // Of each four characters, all but the first complete a byte.
      if (place & 3 && sextet !== INVALID) bytes[size++] = bits >> (6 - 2 * (place & 3));
      place = place === BLOCK_CHARACTERS - 1 ? 0 : place + 1;
      count++;
    }
    this.#characters += count;
    this.#bits = bits;
    return bytes.subarray(0, size);
  }

  end(): void {
    if (this.#characters > 0 && this.#characters % BLOCK_CHARACTERS === 0) return;
    throw new KeysteadError(
      "file_truncated",
      "The encrypted file is empty or cut off. Copy it again, in full.",
    );
  }
}
