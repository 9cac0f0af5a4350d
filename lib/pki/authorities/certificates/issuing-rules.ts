import { after, MINUTE } from "@/lib/core/clock";
import { counted } from "@/lib/core/counted";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import type { Element } from "@/lib/formats/asn1/read";
import { unlessDamaged } from "@/lib/formats/faults";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import type { Name } from "@/lib/formats/names/name";
import { valuesOf } from "@/lib/formats/names/name";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { allowsPurpose, extendedKeyUsageExtension } from "@/lib/formats/x509/extensions";
import { formatGeneralName, parseGeneralName } from "@/lib/formats/x509/general-names";
import type { Identity } from "@/lib/formats/x509/identity";
import { type Validity, validFor } from "@/lib/formats/x509/issue-certificate";
import { claimedNames, forbiddenName } from "@/lib/formats/x509/name-constraints";
import { isWithin, parseSubtrees } from "@/lib/formats/x509/subtrees";
import type { KeyUsage } from "@/lib/formats/x509/usages";
import type { Profile } from "../profiles/schema";

/** Starts a minute ago, for hosts whose clocks are behind. */
export function validityFrom(now: Date, days: number): Validity {
  return validFor(days, after(now, -MINUTE));
}

/** A certificate outlives neither its profile's limit nor any authority above it. */
export function lifetimeOf(
  now: Date,
  asked: number | undefined,
  profile: Profile,
  issuers: Certificate[],
): Validity & { notices: string[] } {
  const days = asked ?? profile.days;
  const validity = validityFrom(now, Math.min(days, profile.maxDays));
  const [first] = issuers.toSorted((a, b) => a.notAfter.getTime() - b.notAfter.getTime());
  if (first && first.notAfter <= now)
    throw new KeysteadError("authority_unavailable", `"${titleOf(first)}" has expired. Renew it first.`);
  if (first && first.notAfter < validity.notAfter) {
    const end = first.notAfter.toISOString().slice(0, 10);
    const notices = [`It was shortened to end with "${titleOf(first)}", on ${end}.`];
    return { ...validity, notAfter: first.notAfter, notices };
  }
  const cut = `It was shortened to ${counted(profile.maxDays, "day")}, the most for the profile ${profile.name}.`;
  return { ...validity, notices: days > profile.maxDays ? [cut] : [] };
}

export function requireSoundKey(spki: Buffer): void {
  const key = describePublicKey(spki);
  const least = { RSA: 2048, "RSA-PSS": 2048, EC: 256, Ed25519: 255, Ed448: 448 }[key.algorithm];
  if (least && (key.bits ?? 0) >= least) return;
  const message = `The key is ${keyLabel(key)}. Use RSA with at least 2048 bits, EC with at least 256, or Ed25519.`;
  throw new KeysteadError("key_not_accepted", message);
}

/** RFC 3279 §2.3.1, RFC 8813 §3 and RFC 8410 §5. */
const onlyFor: Partial<Record<KeyUsage, string>> = {
  keyEncipherment: "RSA",
  dataEncipherment: "RSA",
  keyAgreement: "EC",
  encipherOnly: "EC",
  decipherOnly: "EC",
};

export function keyUsagesFor(spki: Buffer, profile: Profile): KeyUsage[] {
  const { algorithm } = describePublicKey(spki);
  const usages = profile.keyUsages.filter((usage) => (onlyFor[usage] ?? algorithm) === algorithm);
  if (usages.length === 0)
    throw fieldError(
      "profile",
      `A key of type ${algorithm} supports none of the key usages of the profile ${profile.name}.`,
    );
  return usages;
}

export function unlistedName(names: Element[], allowed: string[]): Element | undefined {
  const subtrees = parseSubtrees("allowedNames", allowed);
  return names.find((name) => !subtrees.some((subtree) => isWithin(name, subtree)));
}

export function requireAllowedNames(holder: Identity, profile: Profile, issuers: Certificate[]): void {
  const refuse = (name: Element, why: string): KeysteadError =>
    fieldError("alternativeNames", `${formatGeneralName(name)} is not allowed: ${why}.`, "name_not_allowed");
  const { allowedNames } = profile;
  const unlisted = allowedNames.length > 0 && unlistedName(claimedNames(holder), allowedNames);
  if (unlisted) throw refuse(unlisted, `the profile ${profile.name} is for ${allowedNames.join(", ")}`);
  for (const issuer of issuers) {
    const forbidden = forbiddenName(holder, issuer);
    if (forbidden) throw refuse(forbidden, `the name constraints of "${titleOf(issuer)}" rule it out`);
  }
}

export function purposesOf({ extendedKeyUsages }: Profile): Pick<Identity, "extensions"> {
  return { extensions: extendedKeyUsages.length > 0 ? [extendedKeyUsageExtension(extendedKeyUsages)] : [] };
}

/** Clients check only alternative names, so a server's request without any gets its common name as one. */
export function alternativeNamesFor(
  { subject, alternativeNames }: { subject: Name; alternativeNames: string[] },
  profile: Profile,
): string[] {
  const serves = profile.extendedKeyUsages.length > 0 && allowsPurpose(purposesOf(profile), "serverAuth");
  if (alternativeNames.length > 0 || !serves) return alternativeNames;
  const hosts = valuesOf(subject, "CN").filter((name) => unlessDamaged(() => parseGeneralName(name)));
  if (hosts.length === 0 && !allowsPurpose(purposesOf(profile), "clientAuth"))
    throw fieldError("alternativeNames", "A server's certificate needs a host name or an IP address.");
  return hosts;
}
