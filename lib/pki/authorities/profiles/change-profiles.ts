import { applyChanges, type Changes, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { nameTaken } from "@/lib/core/free-name";
import { nameKey } from "@/lib/core/text";
import { extendedKeyUsageExtension } from "@/lib/formats/x509/extensions";
import { parseSubtrees } from "@/lib/formats/x509/subtrees";
import { emit } from "../events";
import { type AcmeSettings, parseAcmeSettings } from "../schema";
import { SUBORDINATE, serverProfile } from "./built-in-profiles";
import { findProfile, requireProfile } from "./find-profiles";
import type { NewProfile, Profile, ProfileFields } from "./schema";

function check(name: string, fields: ProfileFields): void {
  if (fields.days > fields.maxDays) throw fieldError("days", "This is longer than the longest lifetime.");
  const signing = (["keyCertSign", "cRLSign"] as const).filter((usage) => fields.keyUsages.includes(usage));
  if (name === SUBORDINATE && signing.length < 2)
    throw fieldError("keyUsages", "A CA needs keyCertSign and cRLSign.");
  if (name !== SUBORDINATE && signing.length > 0)
    throw fieldError("keyUsages", "Only the subordinate profile may have keyCertSign or cRLSign.");
  // Its holder could vouch for any revoked certificate.
  if (fields.extendedKeyUsages.some((usage) => /^(OCSPSigning|1\.3\.6\.1\.5\.5\.7\.3\.0*9)$/.test(usage)))
    throw fieldError(
      "extendedKeyUsages",
      "Each authority signs its own OCSP answers, so none gives out OCSPSigning.",
    );
  extendedKeyUsageExtension(fields.extendedKeyUsages);
  parseSubtrees("allowedNames", fields.allowedNames);
}

async function store(tx: Transaction, name: string, fields: ProfileFields): Promise<Profile> {
  check(name, fields);
  const [key, settings] = [nameKey(name), JSON.stringify({ name, ...fields })];
  await tx.certificateProfile.upsert({
    where: { nameKey: key },
    create: { nameKey: key, settings },
    update: { settings },
  });
  return requireProfile(tx, name);
}

export function createProfile(ctx: Context, { name, ...fields }: NewProfile): Promise<Profile> {
  return ctx.db.write(async (tx) => {
    const namesake = await findProfile(tx, name);
    if (namesake) throw nameTaken("a profile", namesake.name);
    await emit(tx, ctx, "certificate-profile.created", name, fields);
    return store(tx, name, applyChanges({ ...serverProfile, description: "" }, fields));
  });
}

export function updateProfile(
  ctx: Context,
  wanted: string,
  changes: Changes<ProfileFields>,
): Promise<Profile> {
  return ctx.db.write(async (tx) => {
    const profile = await requireProfile(tx, wanted);
    const { name, builtIn: _, edited: __, ...fields } = profile;
    if (changedPaths(fields, applyChanges(fields, changes)).length === 0) return profile;
    await emit(tx, ctx, "certificate-profile.updated", name, changes);
    return store(tx, name, applyChanges(fields, changes));
  });
}

/** A built-in profile goes back to how it came. */
export function deleteProfile(ctx: Context, wanted: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const { name, builtIn } = await requireProfile(tx, wanted);
    const uses = ({ profile }: AcmeSettings): boolean => nameKey(profile) === nameKey(name);
    const authorities = await tx.authority.findMany({ select: { name: true, acme: true } });
    const user = authorities.find(({ acme }) => uses(parseAcmeSettings(acme)));
    if (user && !builtIn)
      throw new KeysteadError("in_use", `ACME at "${user.name}" issues with this profile.`);
    const { count } = await tx.certificateProfile.deleteMany({ where: { nameKey: nameKey(name) } });
    if (count > 0)
      await emit(tx, ctx, builtIn ? "certificate-profile.reset" : "certificate-profile.deleted", name);
  });
}
