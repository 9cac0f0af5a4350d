import { fieldError, type KeysteadError } from "@/lib/core/errors";
import { readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { unlessDamaged } from "../faults";
import type { KeyType } from "../keys/key-types";
import { requireWithin } from "../limits";
import { parseName } from "../names/parse-name";
import { decodeText } from "../text/decode-text";
import { decodeBase64 } from "../text/pem";
import {
  alternativeNamesExtension,
  basicConstraintsExtension,
  type Extension,
  extendedKeyUsageExtension,
  extensionOids,
  keyUsageExtension,
  mergeExtensions,
  namedBits,
} from "./extensions";
import type { Identity } from "./identity";
import { keyUsages } from "./usages";

// The policy file of Windows' `certreq -new`. Settings about Windows' own key storage have no meaning here.

type Section = [key: string, value: string][];

const templateNameOid = "1.3.6.1.4.1.311.20.2";
const invalid = (reason: string): KeysteadError =>
  fieldError("inf", `This certreq file cannot be used: ${reason}.`);

function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = [];
  const lines = text.replace(/[“”]/g, '"').split(/\r\n?|\n/);
  requireWithin("entries in a file", lines.length);
  for (const line of lines) {
    const code = line.replace(/("[^"]*")|;.*/g, "$1");
    const [, name, setting = ""] = /^\s*(?:\[([^\]]*)\])?(.*)$/s.exec(code) ?? [];
    if (name !== undefined) {
      const key = name.trim().toLowerCase();
      section = sections.get(key) ?? [];
      sections.set(key, section);
    }
    const equals = setting.indexOf("=");
    if (equals < 0) continue;
    const key = setting.slice(0, equals).trim().toLowerCase();
    const value = setting
      .slice(equals + 1)
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replaceAll('""', '"');
    const previous = section.at(-1);
    if (key === "_continue_" && previous) previous[1] += value;
    else section.push([key, value]);
  }
  return sections;
}

function keyTypeOf(request: Map<string, string>): KeyType {
  const algorithm = request.get("keyalgorithm")?.toUpperCase() ?? "RSA";
  const length = request.get("keylength");
  if (algorithm === "RSA") {
    if (!/^\d+$/.test(length ?? "0")) throw invalid(`KeyLength is "${length}"`);
    return { algorithm, bits: Number(length ?? 2048) };
  }
  const bits = /^ECD(?:SA|H)(?:_(?:NIST)?P(\d+))?$/.exec(algorithm);
  const size = bits && (bits[1] ?? length ?? "256");
  if (size === "256" || size === "384" || size === "521") return { algorithm: "EC", curve: `P-${size}` };
  throw invalid(`KeyAlgorithm is ${algorithm}, and not RSA, ECDSA_P256, ECDSA_P384 or ECDSA_P521`);
}

/** A number such as 0xA0, or names such as `CERT_DIGITAL_SIGNATURE_KEY_USAGE | …`. */
function keyUsageOf(text: string): Extension[] {
  const mask = Number(text);
  const usages = Number.isInteger(mask)
    ? namedBits(Buffer.of(mask & 0xff, (mask >> 8) & 0xff), keyUsages)
    : text.split("|").map((name) => {
        const bare = name
          .trim()
          .replace(/^CERT_(OFFLINE_)?|_KEY_USAGE$|_/gi, "")
          .toLowerCase();
        const usage = keyUsages.find((known) => known.toLowerCase() === bare);
        if (!usage) throw invalid(`"${name.trim()}" is not a key usage`);
        return usage;
      });
  return usages.length > 0 ? [keyUsageExtension(usages)] : [];
}

function extensionOf(oid: string, value: string): Extension {
  if (!der.isOid(oid)) throw invalid(`"${oid}" in [Extensions] is not an OID`);
  const [, critical, text] = /^(\{critical\})?\{text\}(.*)$/is.exec(value) ?? [];
  if (text === undefined) {
    const bytes = /^\{hex\}/i.test(value)
      ? Buffer.from(value.slice(5).replace(/\s/g, ""), "hex")
      : decodeBase64(value);
    if (!bytes || unlessDamaged(() => readEmbedded(bytes).end) !== bytes.length)
      throw invalid(`the value of ${oid} is neither {text}, {hex} nor base64`);
    return { oid, critical: false, value: bytes };
  }
  return { ...textExtension(oid, text), critical: critical !== undefined };
}

function textExtension(oid: string, text: string): Extension {
  const items = (separator: string): string[] =>
    text
      .split(separator)
      .map((item) => item.trim())
      .filter(Boolean);
  if (oid === extensionOids.extendedKeyUsage) return extendedKeyUsageExtension(items(","));
  if (oid === extensionOids.subjectAlternativeName)
    return alternativeNamesExtension(
      items("&").map((item) => item.replace(/^directoryname/i, "dn").replace(/^registeredid/i, "oid")),
    );
  if (oid !== extensionOids.basicConstraints) throw invalid(`the {text} form of ${oid} is not supported`);
  const pathLength = /pathlength\s*=\s*(\d{1,3})/i.exec(text)?.[1];
  return basicConstraintsExtension(
    /\bca\s*=\s*(1|true)/i.test(text),
    pathLength ? Number(pathLength) : undefined,
  );
}

export function readCertreqInf(file: Buffer): { key: KeyType; identity: Identity } {
  if (file.length > 65_536) throw invalid("it is larger than 64 KiB");
  const sections = readSections(decodeText(file));
  if (!sections.has("newrequest")) throw invalid("it has no [NewRequest] section");
  const strings = new Map(sections.get("strings"));
  const expand = (text: string): string =>
    text.replace(/%(\w+)%/g, (whole, name: string) => strings.get(name.toLowerCase()) ?? whole);
  const section = (name: string): Section =>
    (sections.get(name) ?? []).map(([key, value]) => [expand(key), expand(value)]);

  const request = new Map(section("newrequest"));
  const attributes = new Map(section("requestattributes"));
  const [template, names] = [attributes.get("certificatetemplate"), attributes.get("san")];
  const purposes = section("enhancedkeyusageextension").filter(([key]) => key === "oid");
  const listed = section("extensions");
  const critical = listed.filter(([key]) => key === "critical").flatMap(([, oids]) => oids.split(/[\s,]+/));
  const extensions = mergeExtensions(
    keyUsageOf(request.get("keyusage") ?? "0"),
    purposes.length > 0 ? [extendedKeyUsageExtension(purposes.map(([, oid]) => oid))] : [],
    names ? [textExtension(extensionOids.subjectAlternativeName, names)] : [],
    listed.filter(([key]) => key !== "critical").map(([oid, value]) => extensionOf(oid, value)),
    template
      ? [{ oid: templateNameOid, critical: false, value: der.element(tags.bmpString, der.utf16be(template)) }]
      : [],
  ).map((extension) => (critical.includes(extension.oid) ? { ...extension, critical: true } : extension));
  return {
    key: keyTypeOf(request),
    identity: { subject: parseName(request.get("subject") ?? ""), extensions },
  };
}
