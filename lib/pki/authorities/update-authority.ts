import { fieldChanges } from "@/lib/core/audit/field-changes";
import type { Changes } from "@/lib/core/changes";
import { applyChanges } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { parseSubtrees } from "@/lib/formats/x509/subtrees";
import { emit } from "./events";
import { getAuthority } from "./find-authorities";
import { requireAuthority } from "./load-authority";
import { SUBORDINATE } from "./profiles/built-in-profiles";
import { findProfile } from "./profiles/find-profiles";
import { type AcmeSettings, type AuthoritySettings, type AuthorityView, parseAcmeSettings } from "./schema";

async function checkAcme(db: Reader, acme: AcmeSettings): Promise<void> {
  const profile = await findProfile(db, acme.profile);
  if (!profile || profile.name === SUBORDINATE)
    throw fieldError("acme.profile", "Choose a profile for servers.");
  parseSubtrees("acme.allowedNames", acme.allowedNames);
  if (acme.enabled && acme.allowedNames.length === 0)
    throw fieldError("acme.allowedNames", "Name at least one domain for which ACME may issue.");
}

export async function updateAuthority(
  ctx: Context,
  name: string,
  changes: Changes<AuthoritySettings>,
): Promise<AuthorityView> {
  await ctx.db.write(async (tx) => {
    const row = await requireAuthority(tx, name);
    const before = { crlDays: row.crlDays, acme: parseAcmeSettings(row.acme) };
    const { crlDays, acme } = applyChanges(before, changes);
    const made = fieldChanges(before, { crlDays, acme });
    if (made.length === 0) return;
    await checkAcme(tx, acme);
    const revision = row.revision + (crlDays === row.crlDays ? 0 : 1);
    await tx.authority.update({
      where: { id: row.id },
      data: { crlDays, revision, acme: JSON.stringify(acme) },
    });
    await emit(tx, ctx, "authority.updated", row.name, { ...changes, changes: made });
  });
  return getAuthority(ctx, name);
}
