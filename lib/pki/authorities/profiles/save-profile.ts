import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { extendedKeyUsageExtension } from "@/lib/formats/x509/extensions";
import { parseSubtrees } from "@/lib/formats/x509/subtrees";
import { SUBORDINATE } from "./built-in-profiles";
import { requireProfile } from "./find-profiles";
import type { Profile, ProfileFields } from "./schema";

function checkProfile(name: string, fields: ProfileFields): void {
  if (fields.days > fields.maxDays) throw fieldError("days", "This is longer than the longest lifetime.");
  const signing = (["keyCertSign", "cRLSign"] as const).filter((usage) => fields.keyUsages.includes(usage));
  if (name === SUBORDINATE && signing.length < 2)
    throw fieldError("keyUsages", "A CA needs keyCertSign and cRLSign.");
  if (name !== SUBORDINATE && signing.length > 0)
    throw fieldError("keyUsages", "Only the subordinate profile may have keyCertSign or cRLSign.");
  // A certificate for OCSP signing could declare any revoked certificate good.
  if (fields.extendedKeyUsages.some((usage) => /^(OCSPSigning|1\.3\.6\.1\.5\.5\.7\.3\.0*9)$/.test(usage)))
    throw fieldError(
      "extendedKeyUsages",
      "Each authority signs its own OCSP answers, so none gives out OCSPSigning.",
    );
  extendedKeyUsageExtension(fields.extendedKeyUsages);
  parseSubtrees("allowedNames", fields.allowedNames);
}

export async function saveProfile(tx: Transaction, name: string, fields: ProfileFields): Promise<Profile> {
  checkProfile(name, fields);
  const [key, settings] = [nameKey(name), JSON.stringify({ name, ...fields })];
  await tx.certificateProfile.upsert({
    where: { nameKey: key },
    create: { nameKey: key, settings },
    update: { settings },
  });
  return requireProfile(tx, name);
}
