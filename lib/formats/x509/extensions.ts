import { fieldError } from "@/lib/core/errors";
import { type Element, readEmbedded } from "../asn1/read";
import { replacing, tags } from "../asn1/tags";
import * as der from "../asn1/write";
import { unlessDamaged } from "../faults";
import { formatGeneralName, parseGeneralName } from "./general-names";
import { extendedKeyUsages, type KeyUsage, keyUsages } from "./usages";

export interface Extension {
  oid: string;
  critical: boolean;
  /** DER */
  value: Buffer;
}

export const extensionOids = {
  subjectKeyIdentifier: "2.5.29.14",
  keyUsage: "2.5.29.15",
  subjectAlternativeName: "2.5.29.17",
  issuerAlternativeName: "2.5.29.18",
  basicConstraints: "2.5.29.19",
  crlNumber: "2.5.29.20",
  reasonCode: "2.5.29.21",
  nameConstraints: "2.5.29.30",
  crlDistributionPoints: "2.5.29.31",
  authorityKeyIdentifier: "2.5.29.35",
  extendedKeyUsage: "2.5.29.37",
  authorityInfoAccess: "1.3.6.1.5.5.7.1.1",
  subjectInfoAccess: "1.3.6.1.5.5.7.1.11",
} as const;

/** RFC 5280 §4.2.2. */
export const accessMethods = {
  ocsp: "1.3.6.1.5.5.7.48.1",
  caIssuers: "1.3.6.1.5.5.7.48.2",
  timeStamping: "1.3.6.1.5.5.7.48.3",
  caRepository: "1.3.6.1.5.5.7.48.5",
} as const;

export function readExtensions(list: Element | undefined): Extension[] {
  return (list?.children ?? []).map((extension) => ({
    oid: extension.at(0).oid(),
    critical: extension.find(tags.boolean)?.boolean() ?? false,
    value: extension.at(extension.children.length - 1).octets(),
  }));
}

export function writeExtensions(extensions: Extension[]): Buffer {
  return der.sequenceOf(
    extensions.map(({ oid, critical, value }) =>
      der.sequence(der.oid(oid), critical && der.trueValue, der.octetString(value)),
    ),
  );
}

/** Where two lists have the same extension, the later one's counts. */
export function mergeExtensions(...lists: Extension[][]): Extension[] {
  return [...new Map(lists.flat().map((extension) => [extension.oid, extension])).values()];
}

export interface Extended {
  extensions: Extension[];
}

export function decodeExtension<T>(from: Extended, oid: string, read: (value: Element) => T): T | undefined {
  const extension = from.extensions.find((candidate) => candidate.oid === oid);
  return extension && unlessDamaged(() => read(readEmbedded(extension.value)));
}

export function alternativeNamesOf(from: Extended): string[] {
  return (
    decodeExtension(from, extensionOids.subjectAlternativeName, (names) =>
      names.children.map(formatGeneralName),
    ) ?? []
  );
}

export function isAuthority(from: Extended): boolean {
  return (
    decodeExtension(from, extensionOids.basicConstraints, (value) => value.find(tags.boolean)?.boolean()) ??
    false
  );
}

export function subjectKeyIdOf(from: Extended): Buffer | undefined {
  return decodeExtension(from, extensionOids.subjectKeyIdentifier, (value) => value.octets());
}

export function authorityKeyIdOf(from: Extended): Buffer | undefined {
  return decodeExtension(
    from,
    extensionOids.authorityKeyIdentifier,
    (value) => value.find(replacing(0))?.content,
  );
}

/** The names of the bits that are set in a BIT STRING. */
export function namedBits<Name>(bits: Buffer, names: readonly Name[]): Name[] {
  return names.filter((_, bit) => (bits[bit >> 3] ?? 0) & (0x80 >> (bit & 7)));
}

export function pathLengthOf(from: Extended): number | undefined {
  return decodeExtension(from, extensionOids.basicConstraints, (value) => value.find(tags.integer)?.number());
}

function has({ extensions }: Extended, oid: string): boolean {
  return extensions.some((extension) => extension.oid === oid);
}

/** A certificate that lists no usages allows all. */
export function allowsKeyUsage(from: Extended, usage: KeyUsage): boolean {
  const listed = decodeExtension(from, extensionOids.keyUsage, (value) => namedBits(value.bits(), keyUsages));
  return listed?.includes(usage) ?? !has(from, extensionOids.keyUsage);
}

/** As OIDs. */
export function extendedKeyUsagesOf(from: Extended): string[] | undefined {
  return decodeExtension(from, extensionOids.extendedKeyUsage, ({ children }) =>
    children.map((id) => id.oid()),
  );
}

export type Purpose = "serverAuth" | "clientAuth";

export function allowsPurpose(from: Extended, purpose: Purpose): boolean {
  const fitting: string[] = [extendedKeyUsages[purpose], extendedKeyUsages.anyExtendedKeyUsage];
  return (
    extendedKeyUsagesOf(from)?.some((oid) => fitting.includes(oid)) ??
    !has(from, extensionOids.extendedKeyUsage)
  );
}

export function alternativeNamesExtension(names: string[]): Extension {
  const distinct = new Map(names.map(parseGeneralName).map((name) => [name.toString("hex"), name]));
  return {
    oid: extensionOids.subjectAlternativeName,
    critical: false,
    value: der.sequenceOf([...distinct.values()]),
  };
}

export function keyUsageExtension(usages: KeyUsage[]): Extension {
  const bits = usages.map((usage) => keyUsages.indexOf(usage));
  const last = Math.max(...bits);
  const word = bits.reduce((sum, bit) => sum | (0x8000 >> bit), 0);
  // DER drops trailing zero bits (X.690 §11.2.2).
  const bytes = Buffer.of(word >> 8, word & 0xff).subarray(0, (last >> 3) + 1);
  return { oid: extensionOids.keyUsage, critical: true, value: der.bitString(bytes, 7 - (last & 7)) };
}

/** Takes names such as `serverAuth`, or OIDs. */
export function extendedKeyUsageExtension(usages: string[]): Extension {
  const oids = usages.map((usage) => {
    const oid = Object.entries(extendedKeyUsages).find(([name]) => name === usage)?.[1] ?? usage;
    if (der.isOid(oid)) return der.oid(oid);
    throw fieldError("extendedKeyUsages", `"${usage}" is neither a usage such as serverAuth nor an OID.`);
  });
  return { oid: extensionOids.extendedKeyUsage, critical: false, value: der.sequenceOf(oids) };
}

export function basicConstraintsExtension(authority: boolean, pathLength?: number): Extension {
  const value = der.sequence(
    authority && der.trueValue,
    authority && pathLength !== undefined && der.integer(pathLength),
  );
  return { oid: extensionOids.basicConstraints, critical: true, value };
}
