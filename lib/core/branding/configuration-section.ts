import { valuesSection } from "../configuration/values-section";
import type { Reader } from "../database/database";
import { changeBranding } from "./change-branding";
import { readBranding, readLogo } from "./read-branding";
import { type BrandingChanges, brandingChangesSchema } from "./schema";

async function read(db: Reader): Promise<Required<BrandingChanges>> {
  const { name, accent } = await readBranding(db);
  return { name, accent, logo: (await readLogo(db))?.content.toString("base64") ?? null };
}

export const brandingSection = valuesSection({
  key: "branding",
  position: 15,
  name: "branding",
  permission: "settings:manage",
  schema: brandingChangesSchema,
  read,
  change: changeBranding,
});
