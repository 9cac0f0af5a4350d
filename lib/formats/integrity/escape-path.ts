import { isUtf8 } from "node:buffer";

/** A path's bytes, one to a character. Unlike decoded text, it holds any name that a file can have. */
export type RawPath = string;

const ordinary = /^[\x20-\x5b\x5d-\x7e]*$/;
/** What would end a line, or disguise the rest of it. */
const hidden = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/u;
/** A backslash, a byte with as many continuation bytes as it announces, or any other byte that is not plain. */
const special = /\\|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^\x20-\x7e]/g;

export function toRawPath(path: string | Buffer): RawPath {
  return Buffer.from(path).toString("latin1");
}

/** What Node's file functions take. */
export function toSystemPath(path: RawPath): string | Buffer {
  return ordinary.test(path) ? path : Buffer.from(path, "latin1");
}

/** One line of text, different for any two paths. Ordinary names, in any script, stay as they are. */
export function escapePath(path: RawPath): string {
  if (ordinary.test(path)) return path;
  return path.replace(special, (sequence) => {
    if (sequence === "\\") return "\\\\";
    const bytes = Buffer.from(sequence, "latin1");
    const text = bytes.toString();
    return isUtf8(bytes) && !hidden.test(text) ? text : bytes.toString("hex").replace(/../g, "\\x$&");
  });
}
