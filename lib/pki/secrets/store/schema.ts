import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { certificateSummarySchema, warningSchema } from "@/lib/formats/views";

const hex = z.string().describe("Lower-case hex");

export const recipientSchema = certificateSummarySchema.extend({
  publicKey: z
    .discriminatedUnion("algorithm", [
      z.object({ algorithm: z.literal("RSA"), modulus: hex, exponent: hex }),
      z.object({ algorithm: z.literal("EC"), curve: z.string().describe("As OpenSSL names it"), point: hex }),
    ])
    .nullable()
    .describe("Null for a type of key that cannot receive secrets"),
  warnings: z.array(warningSchema),
});
export type Recipient = z.output<typeof recipientSchema>;

const recipientStatusSchema = z.object({
  state: z
    .enum(["current", "expiring", "expired", "rekeyed", "revoked", "removed"])
    .describe("Any but `current` means that the value should be encrypted again"),
  expiresAt: z.iso.datetime().describe("The end of the latest certificate for the recipient's key"),
  successor: hex
    .nullable()
    .describe("The fingerprint of the certificate to encrypt for now, if there is one"),
});
export type RecipientStatus = z.output<typeof recipientStatusSchema>;

const kindSchema = z.enum(["text", "file"]).describe("For a file, the value's third part is its name");

export const secretSchema = z.object({
  name: z.string(),
  description: z.string(),
  kind: kindSchema,
  value: z.string(),
  recipient: hex.describe("The SHA-256 fingerprint of the certificate that it was encrypted for"),
  recipientTitle: z.string(),
  ...recipientStatusSchema.shape,
  version: z.number(),
  encryptedAt: z.iso.datetime(),
  encryptedBy: z.string().nullable(),
});
export type Secret = z.output<typeof secretSchema>;

const encryptedSchema = z.object({
  value: z.string().max(100_000, "Use at most 100,000 characters.").describe("With or without `enc:`"),
  recipient: z.string().max(200).describe("The SHA-256 fingerprint of a certificate in the inventory"),
  kind: kindSchema.default("text"),
});
export type Encrypted = z.output<typeof encryptedSchema>;

export const secretChangesSchema = z
  .strictObject({ name: nameSchema, description: lineSchema(500) })
  .partial();
export type SecretChanges = z.output<typeof secretChangesSchema>;

export const newSecretSchema = secretChangesSchema.extend({ name: nameSchema, ...encryptedSchema.shape });
export type NewSecret = z.output<typeof newSecretSchema>;

export const newValueSchema = z.strictObject({
  ...encryptedSchema.shape,
  basedOn: z
    .number()
    .int()
    .optional()
    .describe("The version that this replaces; refused if there is a newer one"),
});
export type NewValue = z.output<typeof newValueSchema>;

export const secretQuerySchema = listQuerySchema.extend({
  state: z.enum(["current", "stale"]).optional().describe("`stale` lists the values to encrypt again"),
});
export type SecretQuery = z.output<typeof secretQuerySchema>;
