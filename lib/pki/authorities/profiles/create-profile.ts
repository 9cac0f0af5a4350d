import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { nameTaken } from "@/lib/core/free-name";
import { emit } from "../events";
import { serverProfile } from "./built-in-profiles";
import { findProfile } from "./find-profiles";
import { saveProfile } from "./save-profile";
import type { NewProfile, Profile } from "./schema";

export function createProfile(ctx: Context, { name, ...fields }: NewProfile): Promise<Profile> {
  return ctx.db.write(async (tx) => {
    const namesake = await findProfile(tx, name);
    if (namesake) throw nameTaken("a profile", namesake.name);
    await emit(tx, ctx, "certificate-profile.created", name, fields);
    return saveProfile(tx, name, applyChanges({ ...serverProfile, description: "" }, fields));
  });
}
