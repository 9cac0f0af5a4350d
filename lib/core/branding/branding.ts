// Without Zod, since every page loads this.

import type { Branding, Logo } from "./schema";

export const PRODUCT_NAME = "Keystead";

/** Each mail carries the logo, so it is kept small. */
export const MAX_LOGO_BYTES = 256 * 1024;

export const noBranding: Branding = { name: "", accent: "", logo: null };

export function organisationOf({ name }: Pick<Branding, "name">): string {
  return name || PRODUCT_NAME;
}

export const LOGO_FOLDER = "/api/v1/branding/logo/";

export function logoPath({ sha256 }: Logo): string {
  return LOGO_FOLDER + sha256;
}
