import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { keyUsages } from "@/lib/formats/x509/usages";
import { daysSchema } from "@/lib/pki/keystores/entries/schema";

export const subtreesSchema = z
  .array(lineSchema(300).min(1))
  .max(200)
  .describe(
    "Domains with all below them, networks such as `10.0.0.0/8`, and mail domains such as `@example.org`",
  );

const profileFieldsSchema = z.object({
  description: lineSchema(300),
  days: daysSchema.describe("The lifetime, unless another is asked for"),
  maxDays: daysSchema.describe("A longer lifetime is cut to this"),
  keyUsages: z
    .array(z.enum(keyUsages))
    .min(1, "Choose at least one usage.")
    .max(keyUsages.length)
    .describe("Each certificate gets those of them that its type of key can do"),
  extendedKeyUsages: z.array(z.string().max(128)).max(20).describe("Names such as serverAuth, or OIDs"),
  allowedNames: subtreesSchema.describe(
    "With none, any name is allowed. `*.example.org` is all below a domain",
  ),
});
export type ProfileFields = z.output<typeof profileFieldsSchema>;

export const profileSchema = profileFieldsSchema.extend({
  name: nameSchema,
  builtIn: z.boolean(),
  edited: z.boolean().describe("A built-in profile differs from how it came"),
});
export type Profile = z.output<typeof profileSchema>;

export const newProfileSchema = z.strictObject({ ...profileFieldsSchema.partial().shape, name: nameSchema });
export type NewProfile = z.output<typeof newProfileSchema>;

export const profileChangesSchema = changesSchema(profileFieldsSchema);
