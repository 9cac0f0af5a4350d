import { isIP, SocketAddress } from "node:net";
import { domainToASCII } from "node:url";
import { fieldError, type KeysteadError } from "@/lib/core/errors";
import { type Element, readEmbedded } from "../asn1/read";
import { replacing, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { formatName } from "../names/name";
import { parseName } from "../names/parse-name";

// The GeneralName of RFC 5280 §4.2.1.6, to and from text such as `DNS:example.org`.

const kinds = {
  other: wrapping(0),
  email: replacing(1),
  dns: replacing(2),
  directory: wrapping(4),
  uri: replacing(6),
  ip: replacing(7),
  oid: replacing(8),
};

export { kinds as generalNameTags };

const principalNameOid = "1.3.6.1.4.1.311.20.2.3";

function formatAddress(bytes: Buffer): string {
  if (bytes.length === 4) return bytes.join(".");
  const hex = bytes.toString("hex");
  if (bytes.length === 16)
    return new SocketAddress({ address: hex.replace(/(.{4})(?!$)/g, "$1:"), family: "ipv6" }).address;
  if (bytes.length !== 8 && bytes.length !== 32) return hex;
  // In a name constraint, an address is followed by its mask.
  return `${formatAddress(bytes.subarray(0, bytes.length / 2))}/${formatAddress(bytes.subarray(bytes.length / 2))}`;
}

export function formatGeneralName(name: Element): string {
  switch (name.tag) {
    case kinds.dns:
      return `DNS:${name.content}`;
    case kinds.email:
      return `email:${name.content}`;
    case kinds.uri:
      return `URI:${name.content}`;
    case kinds.ip:
      return `IP:${formatAddress(name.content)}`;
    case kinds.directory:
      return `DN:${formatName(name.at(0).raw)}`;
    case kinds.oid:
      return `OID:${name.oid(kinds.oid)}`;
    case kinds.other: {
      const [type, value] = [name.at(0).oid(), name.at(1).at(0)];
      const text = value.text() ?? value.raw.toString("hex");
      return type === principalNameOid ? `UPN:${text}` : `other:${type}=${text}`;
    }
    default:
      return `other:${name.raw.toString("hex")}`;
  }
}

function invalid(text: string, expected: string): KeysteadError {
  return fieldError("alternativeNames", `"${text}" is not ${expected}.`);
}

function hostName(text: string): string {
  const wildcard = text.startsWith("*.") ? "*." : "";
  const rest = text.slice(wildcard.length).replace(/\.$/, "");
  // domainToASCII would also cut a path off and read numbers as an address.
  const ascii = /^[^\s/\\?#%]*\P{ASCII}[^\s/\\?#%]*$/u.test(rest) ? domainToASCII(rest) : rest.toLowerCase();
  const isLabel = (label: string): boolean => /^(?!-)[a-z0-9_-]{1,63}(?<!-)$/.test(label);
  if (ascii.length > 253 || !ascii.split(".").every(isLabel) || /^[\d.]+$/.test(ascii))
    throw invalid(text, "a host name such as www.example.org or *.example.org, or an IP address");
  return wildcard + ascii;
}

function addressBytes(text: string): Buffer {
  if (isIP(text) === 4) return Buffer.from(text.split(".").map(Number));
  if (isIP(text) !== 6 || text.includes("%")) throw invalid(text, "an IP address");
  const [head = [], tail = []] = new URL(`http://[${text}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return Buffer.from(groups.map((group) => group.padStart(4, "0")).join(""), "hex");
}

function guessKind(text: string): string {
  if (isIP(text)) return "ip";
  if (text.includes("://") || /^urn:/i.test(text)) return "uri";
  return text.includes("@") ? "email" : "dns";
}

/** The prefix, such as `dns:` or `ip:`, is optional. */
export function parseGeneralName(input: string): Buffer {
  if (input.length > 2048) throw invalid(`${input.slice(0, 40)}…`, "a name of at most 2048 characters");
  const [, prefix, text = ""] =
    /^(?:(dns|ip|ip ?address|email|ur[il]|upn|dn|oid)\s*[:=])?\s*(.*)$/is.exec(input.trim()) ?? [];
  switch (prefix?.toLowerCase() ?? guessKind(text)) {
    case "dns":
      if (isIP(text))
        throw fieldError(
          "alternativeNames",
          `DNS:${text} gives an address as a host name. Write IP:${text}.`,
        );
      return der.element(kinds.dns, Buffer.from(hostName(text)));
    case "email": {
      const [, local, domain] = /^([!-?A-~]+)@([^@*]+)$/.exec(text) ?? [];
      if (!domain) throw invalid(text, "a mail address");
      return der.element(kinds.email, Buffer.from(`${local}@${hostName(domain)}`));
    }
    case "uri":
    case "url":
      if (!URL.canParse(text) || /[^!-~]/.test(text)) throw invalid(text, "a URI in ASCII");
      return der.element(kinds.uri, Buffer.from(text));
    case "upn":
      return der.wrapped(0, der.oid(principalNameOid), der.wrapped(0, der.utf8String(text)));
    case "dn":
      return der.wrapped(4, parseName(text));
    case "oid":
      if (!der.isOid(text)) throw invalid(text, "an object identifier");
      return der.element(kinds.oid, readEmbedded(der.oid(text)).content);
    default:
      return der.element(kinds.ip, addressBytes(text));
  }
}
