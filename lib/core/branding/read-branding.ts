import type { Reader } from "../database/database";
import { readStoredValue } from "../settings/stored-values";
import { type Branding, brandingSchema, noBranding } from "./schema";

const BRANDING_KEY = "branding";

export async function readBranding(db: Reader): Promise<Branding> {
  const json = await readStoredValue(db, BRANDING_KEY);
  return json ? brandingSchema.parse(JSON.parse(json)) : noBranding;
}
