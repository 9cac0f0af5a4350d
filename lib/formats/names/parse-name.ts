import { isUtf8 } from "node:buffer";
import { fieldError, type KeysteadError } from "@/lib/core/errors";
import { readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { unlessDamaged } from "../faults";
import { attributeType } from "./attributes";
import type { Name } from "./name";

const longestName = 4096;
const caption = /^(?:subject|issuer|owner)\s*[=:]\s*/i;
const pair = /\s*([\w.]+)\s*=[ \t]*(?:"((?:\\.|[^"\\])*)"[ \t]*|((?:\\.|[^\\,;+\r\n])*))([,;+\r\n]|$)/sy;

function invalid(reason: string): KeysteadError {
  return fieldError("subject", `This is not a distinguished name: ${reason}.`);
}

/**
 * Reads a name as people paste it: RFC 2253 or 1779, keytool's and Windows' keywords, one part a line,
 * and OpenSSL's `/C=DE/CN=x` and `subject=C = DE, CN = x`, both of which list the parts in reverse.
 */
export function parseName(input: string): Name {
  if (input.length > longestName) throw invalid(`it is longer than ${longestName} characters`);
  const trimmed = input.trimStart();
  const text = trimmed.replace(caption, "").replace(/^(["'])(.*)\1\s*$/s, "$2");
  if (text.startsWith("/")) return der.sequenceOf(slashedParts(text.trimEnd()));
  const fromOpenssl = caption.test(trimmed) && /^[\w.]+ = /.test(text);
  const parts = separatedParts(text);
  return der.sequenceOf(fromOpenssl ? parts : parts.reverse());
}

function slashedParts(text: string): Buffer[] {
  return text
    .slice(1)
    .replace(/(?<!\\)\/$/, "")
    .split(/(?<!\\)\/(?=[\w.]+=)/)
    .filter(Boolean)
    .map((part) => {
      const [, key, value] = /^([\w.]+)=(.*)$/s.exec(part) ?? [];
      if (key === undefined || value === undefined)
        throw invalid(`"${part}" should look like CN=example.org`);
      return der.set(attribute(key, unescaped(value.replace(/\\x(?=[\da-f]{2})/gi, "\\"))));
    });
}

function separatedParts(text: string): Buffer[] {
  const parts: Buffer[] = [];
  let members: Buffer[] = [];
  for (let at = 0; text.slice(at).trim() !== ""; at = pair.lastIndex) {
    pair.lastIndex = at;
    const [, key, quoted, bare = "", separator] = pair.exec(text) ?? [];
    if (key === undefined)
      throw invalid(
        `"${text.slice(at).trim()}" should look like CN=example.org. Write a comma in a value as \\,`,
      );
    // Spaces before a separator are dropped, unless the last is escaped.
    const value = quoted ?? bare.replace(/(\\.)|\s+$/gs, "$1");
    members.push(
      attribute(key, quoted === undefined && value.startsWith("#") ? encoded(value) : unescaped(value)),
    );
    if (separator === "+") continue;
    parts.push(der.set(...members));
    members = [];
  }
  if (members.length > 0) throw invalid("it ends in a plus sign. Write one in a value as \\+");
  return parts;
}

/** RFC 2253 §2.4: `#` and the value's DER in hex. */
function encoded(value: string): Buffer {
  const bytes = Buffer.from(value.slice(1), "hex");
  if (unlessDamaged(() => readEmbedded(bytes).end) !== (value.length - 1) / 2)
    throw invalid(`"${value}" is not a value in hex. Write a leading # as \\#`);
  return bytes;
}

function unescaped(value: string): string {
  return value.replace(/((?:\\[\da-f]{2})+)|\\(.)/gis, (_, hex: string | undefined, character: string) => {
    if (hex === undefined) return character;
    const bytes = Buffer.from(hex.replaceAll("\\", ""), "hex");
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  });
}

function attribute(key: string, value: string | Buffer): Buffer {
  const dotted = key.replace(/^oid\./i, "");
  const type = attributeType(dotted);
  if (!type && !der.isOid(dotted)) throw invalid(`"${key}" is not a known keyword, such as CN, O or C`);
  const id = der.oid(type?.oid ?? dotted);
  if (typeof value !== "string") return der.sequence(id, value);
  if (type?.ia5 && /\P{ASCII}/u.test(value)) throw invalid(`${key} can hold only ASCII characters`);
  // The same choice of string type as Java's, since its comparison can see the type.
  const printable = /^[A-Za-z0-9 '()+,\-./:=?]*$/.test(value);
  const tag = type?.ia5 ? tags.ia5String : printable ? tags.printableString : tags.utf8String;
  return der.sequence(id, der.element(tag, Buffer.from(value)));
}
