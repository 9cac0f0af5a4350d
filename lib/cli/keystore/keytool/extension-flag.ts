import { KeysteadError } from "@/lib/core/errors";
import * as der from "@/lib/formats/asn1/write";
import {
  accessMethods,
  alternativeNamesExtension,
  basicConstraintsExtension,
  type Extension,
  extendedKeyUsageExtension,
  extensionOids,
  keyUsageExtension,
  mergeExtensions,
} from "@/lib/formats/x509/extensions";
import { parseGeneralName } from "@/lib/formats/x509/general-names";
import { extendedKeyUsages, keyUsages } from "@/lib/formats/x509/usages";

// keytool's `-ext name{:critical}{=value}`.

const invalid = (reason: string): KeysteadError => new KeysteadError("invalid_input", `-ext: ${reason}.`);
const itemsOf = (value: string): string[] => value.split(",").map((item) => item.trim());

/** keytool takes a name's first letters or its initials: `dig` and `dS` are both digitalSignature. */
function expand<Name extends string>(short: string, names: readonly Name[]): Name {
  const wanted = short.toLowerCase();
  const initials = (name: string): string =>
    (name.charAt(0) + name.slice(1).replace(/[a-z]/g, "")).toLowerCase();
  const exact = names.filter((name) => name.toLowerCase() === wanted);
  const [match, rival] =
    exact.length > 0
      ? exact
      : names.filter((name) => name.toLowerCase().startsWith(wanted) || initials(name) === wanted);
  if (match === undefined || rival !== undefined)
    throw invalid(`"${short}" should be one of ${names.join(", ")}`);
  return match;
}

const keysOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];
const oidOr = <Name extends string>(text: string, oids: Record<Name, string>): string =>
  der.isOid(text) ? text : oids[expand(text, keysOf(oids))];

function basicConstraints(value: string): Buffer {
  if (/^\d*$/.test(value))
    return basicConstraintsExtension(true, value === "" ? undefined : Number(value)).value;
  if (!itemsOf(value).every((item) => /^(ca:(true|false)|pathlen:\d{1,9})$/i.test(item)))
    throw invalid(`"${value}" should look like ca:true,pathlen:0`);
  const pathLength = /pathlen:(\d+)/i.exec(value)?.[1];
  return basicConstraintsExtension(
    /ca:true/i.test(value),
    pathLength === undefined ? undefined : Number(pathLength),
  ).value;
}

function infoAccess(value: string): Buffer {
  return der.sequenceOf(
    itemsOf(value).map((item) => {
      const [method = "", ...location] = item.split(":");
      return der.sequence(der.oid(oidOr(method, accessMethods)), parseGeneralName(location.join(":")));
    }),
  );
}

const names = (value: string): Buffer => alternativeNamesExtension(itemsOf(value)).value;

const known = {
  BasicConstraints: [extensionOids.basicConstraints, basicConstraints],
  KeyUsage: [
    extensionOids.keyUsage,
    (value) => keyUsageExtension(itemsOf(value).map((usage) => expand(usage, keyUsages))).value,
  ],
  ExtendedKeyUsage: [
    extensionOids.extendedKeyUsage,
    (value) =>
      extendedKeyUsageExtension(itemsOf(value).map((usage) => oidOr(usage, extendedKeyUsages))).value,
  ],
  SubjectAlternativeName: [extensionOids.subjectAlternativeName, names],
  IssuerAlternativeName: [extensionOids.issuerAlternativeName, names],
  AuthorityInfoAccess: [extensionOids.authorityInfoAccess, infoAccess],
  SubjectInfoAccess: [extensionOids.subjectInfoAccess, infoAccess],
  CRLDistributionPoints: [
    extensionOids.crlDistributionPoints,
    (value) =>
      der.sequence(der.sequence(der.wrapped(0, der.wrapped(0, ...itemsOf(value).map(parseGeneralName))))),
  ],
} satisfies Record<string, [oid: string, encode: (value: string) => Buffer]>;

function parseExtension(flag: string): Extension {
  const [, name = "", criticality, value = ""] = /^([^:=]*)(?::([^=]*))?(?:=(.*))?$/s.exec(flag) ?? [];
  const critical =
    criticality !== undefined && expand(criticality, ["critical", "non-critical"]) === "critical";
  if (der.isOid(name)) {
    const hex = value.replace(/[\s:]/g, "");
    if (!/^([\da-f]{2})*$/i.test(hex)) throw invalid(`the value of ${name} should be in hex`);
    return { oid: name, critical, value: Buffer.from(hex, "hex") };
  }
  const [oid, encode] = known[expand(name, keysOf(known))];
  return { oid, critical, value: encode(value) };
}

/** `honored=all,-BC,KU:critical`: which of a request's extensions the certificate takes over. */
function honour(value: string, requested: Extension[]): Extension[] {
  const items = itemsOf(value);
  let chosen = items.some((item) => item.toLowerCase() === "all") ? requested : [];
  for (const item of items.filter((each) => each.toLowerCase() !== "all")) {
    const [name = "", criticality] = item.replace(/^-/, "").split(":");
    const oid = der.isOid(name) ? name : known[expand(name, keysOf(known))][0];
    const taken = requested.filter((extension) => extension.oid === oid && !item.startsWith("-"));
    const critical =
      criticality === undefined
        ? {}
        : { critical: expand(criticality, ["critical", "non-critical"]) === "critical" };
    chosen = [
      ...chosen.filter((extension) => extension.oid !== oid),
      ...taken.map((extension) => ({ ...extension, ...critical })),
    ];
  }
  return chosen;
}

export function parseExtensionFlags(flags: string[] = [], requested: Extension[] = []): Extension[] {
  const honoured = /^honou?red=/i;
  return mergeExtensions(
    flags
      .filter((flag) => honoured.test(flag))
      .flatMap((flag) => honour(flag.replace(honoured, ""), requested)),
    flags.filter((flag) => !honoured.test(flag)).map(parseExtension),
  );
}
