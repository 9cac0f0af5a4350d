import { fieldChanges } from "../audit/field-changes";
import { applyChanges } from "../changes";
import type { Context } from "../context";
import type { Transaction } from "../database/database";
import { emit } from "../events/events";
import { deleteStoredValue, storeValue } from "../settings/stored-values";
import { inspectLogo } from "./inspect-logo";
import { BRANDING_KEY, pictureKey, readBranding } from "./read-branding";
import type { Branding, BrandingChanges } from "./schema";

function forAudit({ logo, ...rest }: Branding): object {
  return { ...rest, logo: logo?.sha256 ?? null };
}

/** `logo` is the picture in base64, or null to remove it. */
export async function changeBranding(
  tx: Transaction,
  ctx: Context,
  { logo: base64, ...changes }: BrandingChanges,
): Promise<Branding> {
  const before = await readBranding(tx);
  const picture = typeof base64 === "string" ? Buffer.from(base64, "base64") : null;
  const logo = base64 === undefined ? before.logo : picture && inspectLogo(picture);
  const branding = { ...applyChanges(before, changes), logo };
  const made = fieldChanges(forAudit(before), forAudit(branding));
  if (made.length === 0) return branding;

  const hasNewLogo = logo?.sha256 !== before.logo?.sha256;
  if (hasNewLogo && before.logo) await deleteStoredValue(tx, pictureKey(before.logo.sha256));
  if (hasNewLogo && logo && picture)
    await storeValue(tx, pictureKey(logo.sha256), picture.toString("base64"));
  await storeValue(tx, BRANDING_KEY, JSON.stringify(branding));
  await emit(tx, ctx, "branding.updated", null, { changes: made });
  return branding;
}

export function updateBranding(ctx: Context, changes: BrandingChanges): Promise<Branding> {
  return ctx.db.write((tx) => changeBranding(tx, ctx, changes));
}
