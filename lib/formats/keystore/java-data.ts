import { damaged, truncated } from "../faults";

// The big-endian values of Java's DataInputStream and DataOutputStream.

export class DataReader {
  readonly #input: Buffer;
  position = 0;

  constructor(input: Buffer) {
    this.#input = input;
  }

  bytes(length: number): Buffer {
    if (this.position + length > this.#input.length) throw truncated();
    this.position += length;
    return this.#input.subarray(this.position - length, this.position);
  }

  unsigned(size: 1 | 2 | 4): number {
    return this.bytes(size).readUIntBE(0, size);
  }

  sized(): Buffer {
    return this.bytes(this.unsigned(4));
  }

  /** Returns `undefined` for a time that no calendar shows. */
  date(): Date | undefined {
    const date = new Date(Number(this.bytes(8).readBigInt64BE()));
    return date.getUTCFullYear() >= 1970 && date.getUTCFullYear() <= 9999 ? date : undefined;
  }

  /** "Modified UTF-8" encodes each UTF-16 unit by itself, and NUL in two bytes. */
  text(): string {
    const bytes = this.bytes(this.unsigned(2));
    let text = "";
    for (let at = 0; at < bytes.length; ) {
      const lead = bytes.readUInt8(at++);
      const more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : 2;
      if (at + more > bytes.length) throw damaged("a name is malformed");
      let unit = more === 0 ? lead : lead & (0x3f >> more);
      for (let count = 0; count < more; count++) unit = (unit << 6) | (bytes.readUInt8(at++) & 0x3f);
      text += String.fromCharCode(unit);
    }
    return text.toWellFormed();
  }
}

export function unsigned(size: 1 | 2 | 4, value: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntBE(value, 0, size);
  return bytes;
}

export function sized(bytes: Buffer): Buffer {
  return Buffer.concat([unsigned(4, bytes.length), bytes]);
}

export function date(value: Date): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt(value.getTime()));
  return bytes;
}

export function text(value: string): Buffer {
  const bytes = value.split("").flatMap((character) => {
    const unit = character.charCodeAt(0);
    if (unit > 0 && unit < 0x80) return [unit];
    if (unit < 0x800) return [0xc0 | (unit >> 6), 0x80 | (unit & 0x3f)];
    return [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  });
  return Buffer.concat([unsigned(2, bytes.length), Buffer.from(bytes)]);
}
