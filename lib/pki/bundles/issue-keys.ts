import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { sameName } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { isIssuedBy } from "@/lib/formats/x509/chain";
import {
  alternativeNamesExtension,
  alternativeNamesOf,
  extendedKeyUsageExtension,
} from "@/lib/formats/x509/extensions";
import { selfSign } from "@/lib/formats/x509/issue-certificate";
import type { Applicant, Signed } from "@/lib/pki/authorities";
import {
  firstRevoked,
  openNamed,
  requireEndProfile,
  signCertificate,
  validityFrom,
} from "@/lib/pki/authorities";
import type { NewEntry, StoredEntry } from "@/lib/pki/keystores";
import { toNewEntry } from "@/lib/pki/keystores";
import { aliasOf, authorityFor, type Side, sidesOf, signsItself, subjectFor } from "./plan";
import type { Host, Plan } from "./schema";

export interface NewKeyPair {
  entry: NewEntry;
  /** Unless it is self-signed. */
  signed?: Signed;
}

type Names = Omit<Applicant, "spki">;

function fits(leaf: Certificate, plan: Plan, names: Names, issuer: Certificate): boolean {
  const wanted = alternativeNamesOf({ extensions: [alternativeNamesExtension(names.alternativeNames)] });
  return (
    sameName(leaf.subject, names.subject) &&
    alternativeNamesOf(leaf).join() === wanted.join() &&
    keyLabel(describePublicKey(leaf.spki)) === keyLabel(plan.key) &&
    isIssuedBy(leaf, issuer)
  );
}

async function issue(ctx: Context, plan: Plan, side: Side, alias: string, names: Names): Promise<NewKeyPair> {
  const [key, profile] = [await generateKey(plan.key), await requireEndProfile(ctx.db.read, side)];
  const days = plan.days ?? profile.days;
  if (signsItself(plan, side)) {
    const extensions = [
      alternativeNamesExtension(names.alternativeNames),
      extendedKeyUsageExtension(["clientAuth"]),
    ];
    const certificate = selfSign(
      { subject: names.subject, extensions },
      validityFrom(ctx.clock.now(), days),
      signerFor(key),
    );
    return { entry: toNewEntry({ type: "key", alias, key, chain: [certificate] }) };
  }
  const authority = await openNamed(ctx, authorityFor(plan, side));
  const signed = signCertificate(ctx, authority, { ...names, spki: spkiOf(key) }, { profile, days });
  return {
    signed,
    entry: toNewEntry({ type: "key", alias, key, chain: [signed.certificate, ...authority.chain] }),
  };
}

/** The key pairs that the plan needs and `present` lacks. One that has expired or is revoked counts as lacking. */
export async function issueKeys(
  ctx: Context,
  bundle: string,
  plan: Plan,
  present: Map<string, StoredEntry>,
): Promise<NewKeyPair[]> {
  async function provide(host: Host, side: Side): Promise<NewKeyPair[]> {
    const alternativeNames = side === "server" ? [host.name, ...host.alternativeNames] : [host.name];
    const [alias, names] = [
      aliasOf(host, side),
      { subject: parseName(subjectFor(bundle, host, side)), alternativeNames },
    ];
    const chain = present.get(alias)?.chain ?? [];
    const [leaf] = chain;
    if (leaf && leaf.notAfter > ctx.clock.now() && !(await firstRevoked(ctx.db.read, chain))) {
      const issuer = signsItself(plan, side)
        ? leaf
        : (await openNamed(ctx, authorityFor(plan, side))).certificate;
      if (fits(leaf, plan, names, issuer)) return [];
    }
    return [await issue(ctx, plan, side, alias, names)];
  }

  const pairs: NewKeyPair[] = [];
  for (const [index, host] of plan.hosts.entries()) {
    try {
      for (const side of sidesOf(plan, host)) pairs.push(...(await provide(host, side)));
    } catch (error) {
      const isAboutNames = error instanceof KeysteadError && error.fields[0]?.path === "alternativeNames";
      throw isAboutNames ? fieldError(`hosts.${index}.name`, error.message, error.code) : error;
    }
  }
  return pairs;
}
