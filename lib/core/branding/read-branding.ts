import type { Reader } from "../database/database";
import { KeysteadError } from "../errors";
import { readStoredValue } from "../settings/stored-values";
import { noBranding } from "./branding";
import { type Branding, brandingSchema, type Logo } from "./schema";

export const BRANDING_KEY = "branding";

/** The picture has a row of its own, since every page reads the rest. */
export function pictureKey(sha256: string): string {
  return `branding.logo:${sha256}`;
}

export async function readBranding(db: Reader): Promise<Branding> {
  const json = await readStoredValue(db, BRANDING_KEY);
  return json ? brandingSchema.parse(JSON.parse(json)) : noBranding;
}

export type LogoFile = Logo & { content: Buffer };

export async function readLogo(db: Reader): Promise<LogoFile | undefined> {
  const { logo } = await readBranding(db);
  const base64 = logo && (await readStoredValue(db, pictureKey(logo.sha256)));
  return logo && base64 ? { ...logo, content: Buffer.from(base64, "base64") } : undefined;
}

export async function requireLogo(db: Reader, sha256: string): Promise<LogoFile> {
  const logo = await readLogo(db);
  if (logo?.sha256 !== sha256) throw new KeysteadError("not_found", "There is no such logo.");
  return logo;
}
