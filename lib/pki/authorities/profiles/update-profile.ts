import { fieldChanges } from "@/lib/core/audit/field-changes";
import type { Changes } from "@/lib/core/changes";
import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { emit } from "../events";
import { requireProfile } from "./find-profiles";
import { saveProfile } from "./save-profile";
import type { Profile, ProfileFields } from "./schema";

export function updateProfile(
  ctx: Context,
  wanted: string,
  changes: Changes<ProfileFields>,
): Promise<Profile> {
  return ctx.db.write(async (tx) => {
    const profile = await requireProfile(tx, wanted);
    const { name, builtIn: _, edited: __, ...fields } = profile;
    const made = fieldChanges(fields, applyChanges(fields, changes));
    if (made.length === 0) return profile;
    await emit(tx, ctx, "certificate-profile.updated", name, { ...changes, changes: made });
    return saveProfile(tx, name, applyChanges(fields, changes));
  });
}
