import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import type { Name } from "@/lib/formats/names/name";
import { sameName } from "@/lib/formats/names/name";
import { addressExtensions } from "@/lib/formats/x509/addresses";
import { type Certificate, certificatesToPem } from "@/lib/formats/x509/certificate";
import {
  alternativeNamesExtension,
  basicConstraintsExtension,
  keyUsageExtension,
  mergeExtensions,
} from "@/lib/formats/x509/extensions";
import type { Identity } from "@/lib/formats/x509/identity";
import { issueCertificate } from "@/lib/formats/x509/issue-certificate";
import { addressesOf } from "../addresses";
import type { OpenAuthority } from "../load-authority";
import { SUBORDINATE } from "../profiles/built-in-profiles";
import { requireProfile } from "../profiles/find-profiles";
import type { Profile } from "../profiles/schema";
import {
  alternativeNamesFor,
  keyUsagesFor,
  lifetimeOf,
  purposesOf,
  requireAllowedNames,
  requireSoundKey,
} from "./issuing-rules";
import type { Issuance } from "./schema";

/** The only parts of a certificate that a request can choose. */
export interface Applicant {
  subject: Name;
  alternativeNames: string[];
  spki: Buffer;
}

/** A certificate that nobody may see until `recordCertificate` has stored it. */
export interface Signed {
  authority: OpenAuthority;
  certificate: Certificate;
  profile: string;
  notices: string[];
}

type Holder = Identity & { spki: Buffer };

function sign(
  ctx: Context,
  authority: OpenAuthority,
  holder: Holder,
  profile: Profile,
  days?: number,
): Signed {
  requireSoundKey(holder.spki);
  requireAllowedNames(holder, profile, authority.chain);
  const { notices, ...validity } = lifetimeOf(ctx.clock.now(), days, profile, authority.chain);
  const extensions = mergeExtensions(
    holder.extensions,
    [keyUsageExtension(keyUsagesFor(holder.spki, profile))],
    purposesOf(profile).extensions,
    addressExtensions(addressesOf(ctx.config, authority.row.name)),
  );
  const certificate = issueCertificate({ ...holder, extensions }, validity, authority);
  return { authority, certificate, profile: profile.name, notices };
}

export function signCertificate(
  ctx: Context,
  authority: OpenAuthority,
  applicant: Applicant,
  { profile, days }: { profile: Profile; days?: number | undefined },
): Signed {
  const { subject, spki } = applicant;
  if (authority.chain.some((issuer) => sameName(issuer.subject, subject)))
    throw fieldError("subject", "This is the subject of an authority. The certificate needs one of its own.");
  const names = alternativeNamesFor(applicant, profile);
  const extensions = [
    basicConstraintsExtension(false),
    ...(names.length > 0 ? [alternativeNamesExtension(names)] : []),
  ];
  return sign(ctx, authority, { subject, spki, extensions }, profile, days);
}

export async function signAuthority(
  ctx: Context,
  parent: OpenAuthority,
  holder: Holder,
  days?: number,
): Promise<Signed> {
  return sign(ctx, parent, holder, await requireProfile(ctx.db.read, SUBORDINATE), days);
}

export function toIssuance({ authority, certificate, notices }: Signed): Issuance {
  return {
    authority: authority.row.name,
    serial: certificate.serial,
    certificate: certificatesToPem([certificate]),
    chain: authority.row.chain,
    notAfter: certificate.notAfter.toISOString(),
    shortened: notices.length > 0,
    notices,
  };
}
