import type { OpenAuthority } from "@/lib/ca/authorities/load-authority";
import { openNamed } from "@/lib/ca/certificates/issue-certificate";
import { type Applicant, type Signed, signCertificate } from "@/lib/ca/certificates/sign-certificate";
import { requireEndProfile } from "@/lib/ca/profiles/find-profiles";
import { firstRevoked } from "@/lib/ca/revocation/status";
import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { type NewEntry, toNewEntry } from "@/lib/keystores/entries/new-entry";
import type { StoredEntry } from "@/lib/keystores/entries/stored-entries";
import { generateKey } from "@/lib/pki/keys/generate-key";
import { keyLabel } from "@/lib/pki/keys/key-types";
import { spkiOf } from "@/lib/pki/keys/private-key";
import { describePublicKey } from "@/lib/pki/keys/public-key";
import { sameName } from "@/lib/pki/names/name";
import { parseName } from "@/lib/pki/names/parse-name";
import { isIssuedBy } from "@/lib/pki/x509/chain";
import { alternativeNamesExtension, alternativeNamesOf } from "@/lib/pki/x509/extensions";
import { aliasOf, authorityFor, type Side, sidesOf, subjectFor } from "./plan";
import type { Host, Plan } from "./schema";

export interface NewKeyPair {
  signed: Signed;
  entry: NewEntry;
}

type Names = Omit<Applicant, "spki">;

async function stillFits(
  ctx: Context,
  plan: Plan,
  { chain }: StoredEntry,
  names: Names,
  authority: OpenAuthority,
): Promise<boolean> {
  const [leaf] = chain;
  const wanted = alternativeNamesOf({ extensions: [alternativeNamesExtension(names.alternativeNames)] });
  return (
    leaf !== undefined &&
    leaf.notAfter > ctx.clock.now() &&
    sameName(leaf.subject, names.subject) &&
    alternativeNamesOf(leaf).join() === wanted.join() &&
    keyLabel(describePublicKey(leaf.spki)) === keyLabel(plan.key) &&
    isIssuedBy(leaf, authority.certificate) &&
    !(await firstRevoked(ctx.db.read, chain))
  );
}

/** The key pairs that the plan needs and `present` lacks. One that has expired or is revoked counts as lacking. */
export async function issueKeys(
  ctx: Context,
  bundle: string,
  plan: Plan,
  present: Map<string, StoredEntry>,
): Promise<NewKeyPair[]> {
  async function issue(host: Host, side: Side): Promise<NewKeyPair[]> {
    const [alias, authority] = [aliasOf(host, side), await openNamed(ctx, authorityFor(plan, side))];
    const alternativeNames = side === "server" ? [host.name, ...host.alternativeNames] : [host.name];
    const names = { subject: parseName(subjectFor(bundle, host, side)), alternativeNames };
    const old = present.get(alias);
    if (old && (await stillFits(ctx, plan, old, names, authority))) return [];
    const [key, profile] = [await generateKey(plan.key), await requireEndProfile(ctx.db.read, side)];
    const signed = signCertificate(
      ctx,
      authority,
      { ...names, spki: spkiOf(key) },
      { profile, days: plan.days ?? undefined },
    );
    return [
      {
        signed,
        entry: toNewEntry({ type: "key", alias, key, chain: [signed.certificate, ...authority.chain] }),
      },
    ];
  }

  const pairs: NewKeyPair[] = [];
  for (const [index, host] of plan.hosts.entries()) {
    try {
      for (const side of sidesOf(plan, host)) pairs.push(...(await issue(host, side)));
    } catch (error) {
      const isAboutNames = error instanceof KeysteadError && error.fields[0]?.path === "alternativeNames";
      throw isAboutNames ? fieldError(`hosts.${index}.name`, error.message, error.code) : error;
    }
  }
  return pairs;
}
