import { z } from "zod";
import { lineSchema } from "../text";
import { readColour } from "./accent";

const logoSchema = z.object({
  type: z.enum(["image/png", "image/jpeg"]),
  width: z.number(),
  height: z.number(),
  sha256: z.string().describe("The picture is at `/branding/logo/{sha256}`"),
});
export type Logo = z.output<typeof logoSchema>;

const name = lineSchema(60).describe('The organisation. Empty means "Keystead"');

const accent = z
  .string()
  .trim()
  .overwrite((text) => readColour(text) ?? text)
  .regex(/^(#[\da-f]{6})?$/, "Enter a colour such as #0b7062.")
  .describe("A colour as `#rrggbb`. Empty means the built-in one");

const picture = z
  .string()
  .overwrite((text) => text.replace(/^\s*data:[^,]*,|\s+/g, ""))
  .regex(/^[A-Za-z\d+/]+={0,2}$/, "Give the picture in base64.")
  .describe("A PNG or JPEG in base64, of at most 256 KiB and 2,048 pixels a side");

export const brandingSchema = z.object({ name, accent, logo: logoSchema.nullable() });
export type Branding = z.output<typeof brandingSchema>;

export const brandingChangesSchema = z.strictObject({ name, accent, logo: picture.nullable() }).partial();
export type BrandingChanges = z.output<typeof brandingChangesSchema>;

export const logoUploadSchema = z.strictObject({ file: picture });
