import type { Context } from "@/lib/core/context";
import { generateKey, successorType } from "@/lib/formats/keys/generate-key";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { alternativeNamesOf } from "@/lib/formats/x509/extensions";
import { requireEndProfile } from "../profiles/find-profiles";
import { requireIssued } from "./find-issued";
import { handOut, handOutWithKey, openNamed } from "./issue-certificate";
import { readCsr } from "./read-csr";
import type { Issuance, IssuanceWithKey, Rekeying, Renewal } from "./schema";
import { type Applicant, type Signed, signCertificate } from "./sign-certificate";

// A successor has the old names, under the profile as it is today.

export function successorOf(old: Certificate, spki = old.spki): Applicant {
  return { subject: old.subject, alternativeNames: alternativeNamesOf(old), spki };
}

async function prepare(
  ctx: Context,
  name: string,
  serial: string,
  days: number | undefined,
): Promise<{ old: Certificate; sign(spki?: Buffer): Signed }> {
  const authority = await openNamed(ctx, name);
  const issued = await requireIssued(ctx.db.read, authority.row, serial);
  const profile = await requireEndProfile(ctx.db.read, issued.profile ?? "");
  const old = issued.parsed;
  return { old, sign: (spki) => signCertificate(ctx, authority, successorOf(old, spki), { profile, days }) };
}

export async function renewCertificate(
  ctx: Context,
  name: string,
  serial: string,
  input: Renewal,
): Promise<Issuance> {
  const { old, sign } = await prepare(ctx, name, serial, input.days);
  const signed = sign(input.csr === undefined ? undefined : readCsr(input.csr).spki);
  return handOut(ctx, signed, { replaces: old.serial, revokeOld: input.revokeOld });
}

export async function rekeyCertificate(
  ctx: Context,
  name: string,
  serial: string,
  input: Rekeying,
): Promise<IssuanceWithKey> {
  const { old, sign } = await prepare(ctx, name, serial, input.days);
  const key = await generateKey(successorType(describePublicKey(old.spki)));
  return handOutWithKey(
    ctx,
    sign(spkiOf(key)),
    { ...input, key },
    { replaces: old.serial, revokeOld: input.revokeOld },
  );
}
