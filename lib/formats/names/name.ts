import { type Element, readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import { attributeType } from "./attributes";

/** A distinguished name in its original DER, which must be kept: signatures and other programs depend on it. */
export type Name = Buffer;

interface Attribute {
  oid: string;
  value: Element;
}

/** The name's parts in the order of RFC 2253, which is the reverse of DER's. */
function partsOf(name: Name): Attribute[][] {
  return readEmbedded(name)
    .expect(tags.sequence)
    .children.map((part) => part.children.map((pair) => ({ oid: pair.at(0).oid(), value: pair.at(1) })))
    .reverse();
}

const hex = (value: Element): string => `#${value.raw.toString("hex")}`;

/**
 * Control and direction characters are escaped as well, so that a name cannot steer a terminal or a page,
 * and so are other spaces at either end, which nobody would see and a reader would drop.
 */
function escapeValue(text: string): string {
  return text
    .replace(/[,+"\\<>;]|^[ #]| $/g, "\\$&")
    .replace(/[\p{Cc}\p{Bidi_Control}]|^[^\S ]|[^\S ]$/gu, (mark) =>
      Buffer.from(mark).toString("hex").replace(/../g, "\\$&"),
    );
}

/** RFC 2253, in a form that Java's X500Principal reads. */
export function formatName(name: Name): string {
  const format = ({ oid, value }: Attribute): string => {
    const keyword = attributeType(oid)?.keyword;
    const text = keyword === undefined ? undefined : value.text();
    return `${keyword ?? oid}=${text === undefined ? hex(value) : escapeValue(text)}`;
  };
  return partsOf(name)
    .map((part) => part.map(format).join("+"))
    .join(",");
}

/** Equal for two names exactly when Java's X500Principal finds them equal. */
export function canonicalName(name: Name): string {
  const canonical = ({ oid, value }: Attribute): string => {
    const folds =
      attributeType(oid)?.folded && (value.tag === tags.utf8String || value.tag === tags.printableString);
    if (!folds) return `${oid}=${hex(value)}`;
    const text = (value.text() ?? "").replace(/ +/g, " ").replace(/^ | $/g, "");
    return `${oid}=${escapeValue(text.toUpperCase().toLowerCase().normalize("NFKD"))}`;
  };
  return partsOf(name)
    .map((part) => part.map(canonical).sort().join("+"))
    .join(",");
}

export function sameName(first: Name, second: Name): boolean {
  return first.equals(second) || canonicalName(first) === canonicalName(second);
}

export function isEmptyName(name: Name): boolean {
  return partsOf(name).length === 0;
}

export function labelledAttributes(name: Name): { label: string; value: string }[] {
  return partsOf(name)
    .flat()
    .map(({ oid, value }) => ({
      label: attributeType(oid)?.label ?? oid,
      value: value.text() ?? hex(value),
    }));
}

/** The texts of one type of attribute, such as CN. */
export function valuesOf(name: Name, keyword: string): string[] {
  const wanted = attributeType(keyword)?.oid;
  return partsOf(name)
    .flat()
    .flatMap(({ oid, value }) => (oid === wanted && value.text()) || []);
}

/** What a person would call it: the common name, else the first part. */
export function shortName(name: Name): string | undefined {
  const attributes = labelledAttributes(name);
  return (attributes.find(({ label }) => label === "Common name") ?? attributes[0])?.value;
}
