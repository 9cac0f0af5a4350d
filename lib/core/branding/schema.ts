import { z } from "zod";
import { lineSchema } from "../text";

const PRODUCT_NAME = "Keystead";

const logoSchema = z.object({
  type: z.enum(["image/png", "image/jpeg", "image/gif"]),
  width: z.number(),
  height: z.number(),
  sha256: z.string().describe("The picture is at `/branding/logo/{sha256}`"),
});

const brandingFieldsSchema = z.object({
  name: lineSchema(60).describe('The organisation. Empty means "Keystead"'),
  accent: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^(#[\da-f]{6})?$/, "Enter a colour such as #0b7062.")
    .describe("A colour as `#rrggbb`. Empty means the built-in one"),
});

export const brandingSchema = brandingFieldsSchema.extend({ logo: logoSchema.nullable() });
export type Branding = z.output<typeof brandingSchema>;

export const noBranding: Branding = { name: "", accent: "", logo: null };

export function organisationOf({ name }: Pick<Branding, "name">): string {
  return name || PRODUCT_NAME;
}
