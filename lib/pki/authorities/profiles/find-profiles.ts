import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey, searchText } from "@/lib/core/text";
import { builtInProfiles, SUBORDINATE } from "./built-in-profiles";
import type { Profile } from "./schema";

function toProfile(key: string, stored: string | undefined): Profile | undefined {
  const original = builtInProfiles.get(key);
  if (stored) return { ...JSON.parse(stored), builtIn: Boolean(original), edited: Boolean(original) };
  return original && { name: key, ...original, builtIn: true, edited: false };
}

export async function findProfile(db: Reader, name: string): Promise<Profile | undefined> {
  const key = nameKey(name);
  const [row] = await db.query<{ settings: string }>`
    SELECT "settings" FROM "CertificateProfile" WHERE "nameKey" = ${key}`;
  return toProfile(key, row?.settings);
}

export async function requireProfile(db: Reader, name: string): Promise<Profile> {
  const profile = await findProfile(db, name);
  if (!profile) throw fieldError("profile", `There is no profile named "${name}".`, "not_found");
  return profile;
}

export async function requireEndProfile(db: Reader, name: string): Promise<Profile> {
  const profile = await requireProfile(db, name);
  if (profile.name === SUBORDINATE)
    throw fieldError(
      "profile",
      "This profile is for CAs. Create an authority, or sign a subordinate's request.",
    );
  return profile;
}

export async function listProfiles(db: Reader, query: ListQuery): Promise<Page<Profile>> {
  const stored = new Map((await db.certificateProfile.findMany()).map((row) => [row.nameKey, row.settings]));
  const words = searchText(query.q).split(/\s+/);
  const profiles = [...new Set([...builtInProfiles.keys(), ...stored.keys()])]
    .filter((key) => key > (query.cursor ?? ""))
    .sort()
    .flatMap((key) => toProfile(key, stored.get(key)) ?? [])
    .filter(({ name, description }) => words.every((word) => searchText(name, description).includes(word)));
  return toPage(
    profiles,
    query,
    ({ name }) => nameKey(name),
    (profile) => profile,
  );
}
