import { isUtf8 } from "node:buffer";
import { damaged, truncated } from "../faults";
import { requireWithin } from "../limits";
import { constructed, tags } from "./tags";

/**
 * One BER element: a view of the input, whose children are parsed when they are asked for.
 * Every accessor checks what it reads, so malformed input can raise only our own errors.
 */
export class Element {
  readonly tag: number;
  readonly end: number;
  readonly #input: Buffer;
  readonly #start: number;
  readonly #contentStart: number;
  readonly #contentEnd: number;
  readonly #depth: number;
  #children: Element[] | undefined;

  /** `bound` is where the enclosing element ends; without one, running out of input means a cut-off file. */
  constructor(input: Buffer, start: number, depth = 0, bound?: number) {
    requireWithin("levels of nesting", depth);
    const limit = bound ?? input.length;
    const overrun = (): Error =>
      bound === undefined ? truncated() : damaged("a part overruns its container");
    let at = start;
    const next = (): number => {
      if (at >= limit) throw overrun();
      return input[at++] as number;
    };
    this.#input = input;
    this.#start = start;
    this.#depth = depth;
    this.tag = next();
    if ((this.tag & 0x1f) === 0x1f) while (next() & 0x80);

    let length = next();
    if (length === 0x80) {
      if (!(this.tag & constructed)) throw damaged("a simple value has no length");
      this.#contentStart = at;
      this.#children = [];
      while (at + 2 > limit || input[at] !== 0 || input[at + 1] !== 0)
        at = this.#readChild(this.#children, at, bound);
      this.#contentEnd = at;
      this.end = at + 2;
      return;
    }
    if (length > 0x80) {
      let count = length & 0x7f;
      if (count > 6) throw damaged("a length is out of range");
      for (length = 0; count > 0; count--) length = length * 256 + next();
    }
    if (at + length > limit) throw overrun();
    this.#contentStart = at;
    this.#contentEnd = this.end = at + length;
  }

  #readChild(siblings: Element[], at: number, bound: number | undefined): number {
    const child = new Element(this.#input, at, this.#depth + 1, bound);
    requireWithin("elements in one list", siblings.push(child));
    return child.end;
  }

  /** The element as it stands in the input, header included. */
  get raw(): Buffer {
    return this.#input.subarray(this.#start, this.end);
  }

  get content(): Buffer {
    return this.#input.subarray(this.#contentStart, this.#contentEnd);
  }

  get children(): Element[] {
    if (this.#children) return this.#children;
    if (!(this.tag & constructed)) throw damaged("a simple value stands where a structure belongs");
    const children: Element[] = [];
    for (let at = this.#contentStart; at < this.#contentEnd; )
      at = this.#readChild(children, at, this.#contentEnd);
    this.#children = children;
    return children;
  }

  at(index: number): Element {
    const child = this.children[index];
    if (!child) throw damaged("a required part is missing");
    return child;
  }

  /** The optional child that has this tag. */
  find(tag: number): Element | undefined {
    return this.children.find((child) => child.tag === tag);
  }

  expect(tag: number): this {
    if (this.tag !== tag) throw damaged(`a part has the type ${this.tag} where ${tag} belongs`);
    return this;
  }

  /** A string's bytes, which BER may split into chunks. */
  octets(): Buffer {
    return this.tag & constructed
      ? Buffer.concat(this.children.map((chunk) => chunk.octets()))
      : this.content;
  }

  /** A BIT STRING without its count of unused bits. */
  bits(): Buffer {
    return this.content.subarray(1);
  }

  boolean(): boolean {
    return this.content.some((byte) => byte !== 0);
  }

  /** A count or a version. One past 2^53 counts as that, which is past every limit anyway. */
  number(): number {
    const { content } = this;
    if (content.length === 0 || (content[0] as number) & 0x80) throw damaged("a count is negative or empty");
    return content.reduce((value, byte) => Math.min(value * 256 + byte, Number.MAX_SAFE_INTEGER), 0);
  }

  /** An INTEGER's bytes without leading zeros. */
  magnitude(): Buffer {
    const { content } = this;
    const first = content.findIndex((byte) => byte !== 0);
    return content.subarray(first);
  }

  oid(tag: number = tags.oid): string {
    const { content } = this.expect(tag);
    if (content.length === 0 || content.length > 128 || (content.at(-1) as number) & 0x80)
      throw damaged("an object identifier is malformed");
    const arcs: bigint[] = [];
    let arc = 0n;
    for (const byte of content) {
      arc = (arc << 7n) | BigInt(byte & 0x7f);
      if (byte & 0x80) continue;
      if (arcs.length > 0) arcs.push(arc);
      else arcs.push(...(arc < 80n ? [arc / 40n, arc % 40n] : [2n, arc - 80n]));
      arc = 0n;
    }
    return arcs.join(".");
  }

  /** The text of any string type, or `undefined` if this is none. */
  text(): string | undefined {
    switch (this.tag & ~constructed) {
      case tags.utf8String:
      case tags.numericString:
      case tags.printableString:
      case tags.teletexString:
      case tags.ia5String:
      case tags.visibleString: {
        // Producers put both UTF-8 and Latin-1 into every one of these.
        const bytes = this.octets();
        return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
      }
      case tags.bmpString: {
        const bytes = this.octets();
        return bytes.length % 2 ? undefined : Buffer.from(bytes).swap16().toString("utf16le").toWellFormed();
      }
      default:
        return undefined;
    }
  }

  time(): Date {
    const text = this.content.toString("latin1");
    // RFC 5280 §4.1.2.5.1: two-digit years run from 1950 to 2049.
    const century = this.tag === tags.utcTime ? (text < "50" ? "20" : "19") : "";
    const [, year, month, day, hour, minute, second = "00", zone] =
      /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:\.\d+)?(Z|[+-]\d{4})$/.exec(century + text) ?? [];
    const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`);
    if (zone === undefined || Number.isNaN(date.getTime())) throw damaged("a date is malformed");
    return date;
  }
}

/** The first element of the input. What follows it is the caller's business. */
export function readElement(input: Buffer): Element {
  return new Element(input, 0);
}

/** An element that was carried inside another, and so cannot be merely cut off. */
export function readEmbedded(input: Buffer): Element {
  return new Element(input, 0, 0, input.length);
}
