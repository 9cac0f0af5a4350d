import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { emit } from "../events";
import { type AcmeSettings, parseAcmeSettings } from "../schema";
import { requireProfile } from "./find-profiles";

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
