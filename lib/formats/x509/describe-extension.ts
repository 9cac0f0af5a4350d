import { type Element, readEmbedded } from "../asn1/read";
import { constructed, replacing, tags, wrapping } from "../asn1/tags";
import { damaged, unlessDamaged } from "../faults";
import type { ExtensionView } from "../views";
import { accessMethods, type Extension, namedBits, extensionOids as oids } from "./extensions";
import { formatGeneralName } from "./general-names";
import { extendedKeyUsageName, keyUsages } from "./usages";

type Decoder = (value: Element) => string[];

const hex = (value: Element): string => value.content.toString("hex");
const generalNames: Decoder = (value) => value.children.map(formatGeneralName);
const prefixed = (prefix: string, lines: string[]): string[] => lines.map((line) => `${prefix}: ${line}`);

/** Decodes a structure of optional members `[0]`, `[1]`, …, each with a label and a reader. */
function members(...readers: [label: string, read: (member: Element) => string | string[]][]): Decoder {
  return (value) =>
    value.children.flatMap((member) => {
      const [label, read] = readers[member.tag & 0x1f] ?? ["Other", hex];
      return prefixed(label, [read(member)].flat());
    });
}

const count = (value: Element): string => String(value.number());
const subtrees: Decoder = (value) => value.children.map((subtree) => formatGeneralName(subtree.at(0)));

const basicConstraints: Decoder = (value) => {
  if (!value.find(tags.boolean)?.boolean()) return ["Not a certificate authority"];
  return ["Certificate authority", `Path length: ${value.find(tags.integer)?.number() ?? "unlimited"}`];
};

const infoAccess: Decoder = (value) =>
  value.children.map((access) => {
    const oid = access.at(0).oid();
    const method = Object.entries(accessMethods).find(([, known]) => known === oid)?.[0] ?? oid;
    return `${method}: ${formatGeneralName(access.at(1))}`;
  });

const distributionPoints: Decoder = (value) =>
  value.children.flatMap((point) => {
    const name = point.find(wrapping(0))?.at(0);
    return [
      ...(name?.tag === wrapping(0) ? generalNames(name) : name ? outline(name) : []),
      ...prefixed("Reasons", point.find(replacing(1)) ? [hex(point.find(replacing(1)) as Element)] : []),
      ...prefixed("Issuer", point.find(wrapping(2))?.children.map(formatGeneralName) ?? []),
    ];
  });

const policyNames = new Map([
  ["2.5.29.32.0", "any policy"],
  ["2.23.140.1.1", "extended validation"],
  ["2.23.140.1.2.1", "domain validated"],
  ["2.23.140.1.2.2", "organisation validated"],
  ["2.23.140.1.2.3", "individual validated"],
]);

const policies: Decoder = (value) =>
  value.children.flatMap((policy) => {
    const oid = policy.at(0).oid();
    const qualifiers = policy.children[1]?.children.flatMap((qualifier) => outline(qualifier.at(1))) ?? [];
    return [
      policyNames.has(oid) ? `${oid} (${policyNames.get(oid)})` : oid,
      ...qualifiers.map((line) => `  ${line}`),
    ];
  });

/** RFC 6962 §3.3: a TLS-encoded list, each item with a version, a log ID and a time. */
const timestamps: Decoder = (value) => {
  const list = value.octets();
  const lines: string[] = [];
  for (let at = 2; at + 43 <= list.length; at += 2 + list.readUInt16BE(at)) {
    const signed = new Date(Number(list.readBigUInt64BE(at + 35)));
    if (Number.isNaN(signed.getTime())) throw damaged("a timestamp is malformed");
    lines.push(`Log ${list.toString("base64", at + 3, at + 35)} at ${signed.toISOString()}`);
  }
  return lines;
};

const netscapeTypes = [
  "SSL client",
  "SSL server",
  "S/MIME",
  "Object signing",
  "Reserved",
  "SSL CA",
  "S/MIME CA",
  "Object signing CA",
];

/** The simple values of any structure, one a line. */
function outline(value: Element): string[] {
  if (value.tag & constructed) return value.children.flatMap(outline);
  if (value.tag === tags.null) return [];
  if (value.tag === tags.oid) return [value.oid()];
  if (value.tag === tags.boolean) return [String(value.boolean())];
  if (value.tag === tags.integer && value.content.length <= 6)
    return [unlessDamaged(() => count(value)) ?? hex(value)];
  return [value.text() ?? hex(value)];
}

const time = (value: Element): string => value.time().toISOString();

const known = new Map<string, [name: string, decode?: Decoder]>([
  [oids.subjectKeyIdentifier, ["Subject key identifier"]],
  [oids.keyUsage, ["Key usage", (value) => namedBits(value.bits(), keyUsages)]],
  [oids.subjectAlternativeName, ["Subject alternative names", generalNames]],
  [oids.issuerAlternativeName, ["Issuer alternative names", generalNames]],
  [oids.basicConstraints, ["Basic constraints", basicConstraints]],
  [oids.crlDistributionPoints, ["CRL distribution points", distributionPoints]],
  [
    oids.authorityKeyIdentifier,
    ["Authority key identifier", members(["Key", hex], ["Issuer", generalNames], ["Serial", hex])],
  ],
  [
    oids.extendedKeyUsage,
    ["Extended key usage", (value) => value.children.map((usage) => extendedKeyUsageName(usage.oid()))],
  ],
  [oids.authorityInfoAccess, ["Authority information access", infoAccess]],
  [oids.subjectInfoAccess, ["Subject information access", infoAccess]],
  ["2.5.29.9", ["Subject directory attributes"]],
  ["2.5.29.16", ["Private key usage period", members(["From", time], ["Until", time])]],
  ["2.5.29.20", ["CRL number"]],
  ["2.5.29.27", ["Delta CRL indicator"]],
  ["2.5.29.28", ["Issuing distribution point"]],
  [oids.nameConstraints, ["Name constraints", members(["Permitted", subtrees], ["Excluded", subtrees])]],
  ["2.5.29.32", ["Certificate policies", policies]],
  ["2.5.29.33", ["Policy mappings", (value) => value.children.map((pair) => outline(pair).join(" → "))]],
  [
    "2.5.29.36",
    ["Policy constraints", members(["Require explicit policy", count], ["Inhibit mapping", count])],
  ],
  ["2.5.29.46", ["Freshest CRL", distributionPoints]],
  ["2.5.29.54", ["Inhibit any policy"]],
  ["1.3.6.1.5.5.7.1.3", ["Qualified certificate statements"]],
  [
    "1.3.6.1.5.5.7.1.24",
    ["TLS features", (value) => outline(value).map((id) => (id === "5" ? "OCSP must-staple" : id))],
  ],
  ["1.3.6.1.5.5.7.48.1.5", ["OCSP no check"]],
  ["1.3.6.1.4.1.11129.2.4.2", ["Certificate transparency timestamps", timestamps]],
  ["1.3.6.1.4.1.11129.2.4.3", ["Precertificate poison"]],
  ["1.2.840.113549.1.9.15", ["S/MIME capabilities"]],
  ["1.3.6.1.4.1.311.20.2", ["Microsoft template name"]],
  ["1.3.6.1.4.1.311.21.1", ["Microsoft CA version"]],
  ["1.3.6.1.4.1.311.21.2", ["Microsoft previous CA certificate hash"]],
  ["1.3.6.1.4.1.311.21.7", ["Microsoft template"]],
  [
    "1.3.6.1.4.1.311.21.10",
    ["Microsoft application policies", (value) => outline(value).map(extendedKeyUsageName)],
  ],
  ["2.16.840.1.113730.1.1", ["Netscape certificate type", (value) => namedBits(value.bits(), netscapeTypes)]],
  ["2.16.840.1.113730.1.13", ["Netscape comment"]],
]);

/** An unknown extension is outlined, and a malformed one shown in hex. */
export function describeExtension({ oid, critical, value }: Extension): ExtensionView {
  const [name = oid, decode = outline] = known.get(oid) ?? [];
  return {
    oid,
    name,
    critical,
    lines: unlessDamaged(() => decode(readEmbedded(value))) ?? [value.toString("hex")],
  };
}
