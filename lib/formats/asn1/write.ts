import { tags, wrapping } from "./tags";

/** An absent optional part. */
type Part = Buffer | undefined | false;

export function element(tag: number, content: Buffer): Buffer {
  return elementOf(tag, [content]);
}

/** One allocation for header and parts: this is most of the work on a CRL. */
function elementOf(tag: number, parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const lengthBytes = length < 0x80 ? 0 : 4 - (Math.clz32(length) >> 3);
  const bytes = Buffer.allocUnsafe(2 + lengthBytes + length);
  bytes[0] = tag;
  bytes[1] = lengthBytes > 0 ? 0x80 | lengthBytes : length;
  let at = lengthBytes > 0 ? bytes.writeUIntBE(length, 2, lengthBytes) : 2;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

function bigEndian(value: number | bigint): Buffer {
  const hex = value.toString(16);
  return Buffer.from(hex.length % 2 ? `0${hex}` : hex, "hex");
}

function present(parts: Part[]): Buffer[] {
  return parts.filter((part) => Buffer.isBuffer(part));
}

export function sequence(...parts: Part[]): Buffer {
  return sequenceOf(present(parts));
}

export function sequenceOf(parts: Buffer[]): Buffer {
  return elementOf(tags.sequence, parts);
}

/** DER orders a set by its members' bytes (X.690 §11.6). */
export function set(...parts: Part[]): Buffer {
  return element(tags.set, Buffer.concat(present(parts).sort(Buffer.compare)));
}

export function wrapped(number: number, ...parts: Part[]): Buffer {
  return elementOf(wrapping(number), present(parts));
}

/** A number that is not negative; bytes are big-endian without leading zeros. */
export function integer(value: number | bigint | Buffer): Buffer {
  const bytes = Buffer.isBuffer(value) ? value : bigEndian(value);
  return element(tags.integer, (bytes[0] as number) & 0x80 ? Buffer.concat([Buffer.of(0), bytes]) : bytes);
}

export function enumerated(value: number): Buffer {
  return Buffer.of(tags.enumerated, 1, value);
}

/** The same few are written over and over. */
const encodedOids = new Map<string, Buffer>();

export function oid(dotted: string): Buffer {
  const encoded = encodedOids.get(dotted) ?? encodeOid(dotted);
  if (encodedOids.size < 256) encodedOids.set(dotted, encoded);
  return encoded;
}

function encodeOid(dotted: string): Buffer {
  const [first = 0n, second = 0n, ...rest] = dotted.split(".").map(BigInt);
  const bytes = [first * 40n + second, ...rest].flatMap((arc) => {
    const groups = [Number(arc & 0x7fn)];
    for (let high = arc >> 7n; high > 0n; high >>= 7n) groups.unshift(Number(high & 0x7fn) | 0x80);
    return groups;
  });
  return element(tags.oid, Buffer.from(bytes));
}

export function isOid(text: string): boolean {
  return text.length <= 128 && /^(?:[01]\.[1-3]?\d|2\.\d+)(?:\.\d+)*$/.test(text);
}

export function octetString(bytes: Buffer): Buffer {
  return element(tags.octetString, bytes);
}

export function bitString(bytes: Buffer, unusedBits = 0): Buffer {
  return elementOf(tags.bitString, [Buffer.of(unusedBits), bytes]);
}

function digitsOf(date: Date): string {
  const day = date.getUTCFullYear() * 1e4 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
  const clock = date.getUTCHours() * 1e4 + date.getUTCMinutes() * 100 + date.getUTCSeconds();
  return `${String(day).padStart(8, "0")}${String(clock).padStart(6, "0")}Z`;
}

export function generalizedTime(date: Date): Buffer {
  return element(tags.generalizedTime, Buffer.from(digitsOf(date)));
}

/** RFC 5280 §4.1.2.5: UTCTime from 1950 through 2049, GeneralizedTime otherwise. */
export function time(date: Date): Buffer {
  const year = date.getUTCFullYear();
  return year >= 1950 && year < 2050
    ? element(tags.utcTime, Buffer.from(digitsOf(date).slice(2)))
    : generalizedTime(date);
}

export function utf16be(text: string): Buffer {
  return Buffer.from(text, "utf16le").swap16();
}

export const nullValue = Buffer.of(tags.null, 0);
export const trueValue = Buffer.of(tags.boolean, 1, 0xff);

export function utf8String(text: string): Buffer {
  return element(tags.utf8String, Buffer.from(text));
}
