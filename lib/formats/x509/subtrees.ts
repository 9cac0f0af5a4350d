import { fieldError, messageOf } from "@/lib/core/errors";
import { type Element, readEmbedded } from "../asn1/read";
import * as der from "../asn1/write";
import { canonicalName } from "../names/name";
import { generalNameTags as kinds, parseGeneralName } from "./general-names";

// A subtree is a GeneralName that stands for a whole range of names (RFC 5280 §4.2.1.10).

function network(text: string): Buffer {
  const [address = "", prefix, extra] = text.split("/");
  const bytes = readEmbedded(parseGeneralName(`ip:${address}`)).content;
  const length = prefix === undefined ? bytes.length * 8 : /^\d+$/.test(prefix) ? Number(prefix) : Number.NaN;
  if (!(length <= bytes.length * 8) || extra !== undefined)
    throw new Error(`"${text}" is not a network such as 10.0.0.0/8.`);
  const mask = bytes.map((_, index) => 0xff00 >> Math.min(8, Math.max(0, length - index * 8)));
  return der.element(kinds.ip, Buffer.concat([bytes.map((byte, index) => byte & (mask[index] ?? 0)), mask]));
}

function domain(tag: number, text: string): Buffer {
  const [, below, host] = /^(\*?\.)?(.*)$/s.exec(text) ?? [];
  const ascii = readEmbedded(parseGeneralName(`dns:${host}`)).content;
  return der.element(tag, Buffer.from(`${below ? "." : ""}${ascii}`));
}

function subtreeOf(input: string): Buffer {
  const [, prefix = "", text = ""] = /^(?:(dns|ip|email|uri|dn):)?\s*(.*)$/is.exec(input.trim()) ?? [];
  const guess = text.includes("@") ? "email" : /[/:]|^[\d.]+$/.test(text) ? "ip" : "dns";
  switch (prefix.toLowerCase() || guess) {
    case "ip":
      return network(text);
    case "dn":
      return parseGeneralName(`dn:${text}`);
    case "uri":
      return domain(kinds.uri, text);
    case "email":
      return /.@/.test(text) ? parseGeneralName(`email:${text}`) : domain(kinds.email, text.replace("@", ""));
    default:
      return domain(kinds.dns, text);
  }
}

/** `example.org` with all below it, `*.example.org`, `10.0.0.0/8`, `@example.org`, `uri:HOST` or `dn:O=Example`. */
export function parseSubtrees(field: string, texts: string[]): Element[] {
  try {
    return texts.map((text) => readEmbedded(subtreeOf(text)));
  } catch (error) {
    throw fieldError(field, messageOf(error));
  }
}

const lowerText = ({ content }: Element): string => content.toString("latin1").toLowerCase();

function isHostOrBelow(host: string, base: string): boolean {
  return base.startsWith(".") ? host.endsWith(base) : host === base;
}

function partsOf(directoryName: Element): string[] {
  return directoryName.at(0).children.map(({ raw }) => canonicalName(der.sequence(raw)));
}

export function isWithin(name: Element, subtree: Element): boolean {
  if (name.tag !== subtree.tag) return false;
  const [text, base] = [lowerText(name), lowerText(subtree)];
  switch (name.tag) {
    case kinds.dns:
      return base === "" || isHostOrBelow(text, base) || text.endsWith(`.${base}`);
    case kinds.email:
      return base.includes("@") ? text === base : isHostOrBelow(text.slice(text.lastIndexOf("@") + 1), base);
    case kinds.uri:
      return isHostOrBelow(URL.parse(text)?.hostname ?? "", base);
    case kinds.ip: {
      const [address, range] = [name.content, subtree.content];
      const differs = (byte: number, at: number): number =>
        (byte ^ (range[at] ?? 0)) & (range[address.length + at] ?? 0);
      return range.length === address.length * 2 && !address.some(differs);
    }
    case kinds.directory: {
      const parts = partsOf(name);
      return partsOf(subtree).every((part, index) => part === parts[index]);
    }
    default:
      return name.raw.equals(subtree.raw);
  }
}

/** Whether a name, or any host that it covers as a wildcard, lies in a subtree. */
export function touches(name: Element, subtree: Element): boolean {
  const areHosts = name.tag === kinds.dns && subtree.tag === kinds.dns;
  return (
    isWithin(name, subtree) || (areHosts && lowerText(name) === lowerText(subtree).replace(/^[^.]+/, "*"))
  );
}
