import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { uploadSchema } from "@/lib/formats/files/schema";
import { curveNames } from "@/lib/formats/keys/key-types";
import { certificateSchema, warningSchema } from "@/lib/formats/views";
import { keyUsages } from "@/lib/formats/x509/usages";
import { storeUploadSchema } from "../files/schema";
import { basedOnSchema, savedSchema } from "../versions/schema";
import { keyOrigins } from "./key-origin";

const aliasSchema = lineSchema(200)
  .toLowerCase()
  .refine((alias) => !/^\.{0,2}$/.test(alias), "Enter an alias.")
  .describe("Kept in lower case, as Java does");

const typeSchema = z.enum(["key", "trusted", "secret"]);

export const entrySummarySchema = z.object({
  alias: z.string(),
  type: typeSchema,
  key: z.string().describe("Such as RSA 2048"),
  title: z.string().nullable().describe("This and the next three are of the entry's own certificate"),
  subject: z.string().nullable(),
  issuer: z.string().nullable(),
  notAfter: z.iso.datetime().nullable(),
  createdAt: z.iso.datetime(),
  keyOrigin: z.enum(keyOrigins).nullable().describe("How the key came to this entry"),
  version: z.number().describe("The version in which the entry last changed"),
  warnings: z.array(warningSchema),
});
export type EntrySummary = z.output<typeof entrySummarySchema>;

export const entrySchema = entrySummarySchema.extend({
  chain: z.array(certificateSchema).describe("Leaf first"),
});
export type EntryView = z.output<typeof entrySchema>;

export const entryQuerySchema = listQuerySchema.extend({ type: typeSchema.optional() });
export type EntryQuery = z.output<typeof entryQuerySchema>;

export const keyTypeSchema = z.discriminatedUnion("algorithm", [
  z.object({ algorithm: z.literal("RSA"), bits: z.number().int().min(2048).max(8192).default(3072) }),
  z.object({ algorithm: z.literal("EC"), curve: z.enum(curveNames).default("P-256") }),
  z.object({ algorithm: z.literal("Ed25519") }),
]);

const inRange = "Enter a number of days from 1 to 36500.";
export const daysSchema = z.number(inRange).int(inRange).min(1, inRange).max(36_500, inRange);
export const subjectSchema = z
  .string()
  .max(4096)
  .describe("A distinguished name in any common spelling. It may be empty if there are alternative names");
export const alternativeNamesSchema = z
  .array(z.string().max(2048))
  .max(500)
  .describe("Host names, wildcards, IP addresses, mail addresses and URIs");

export const newKeyPairSchema = z.strictObject({
  alias: aliasSchema,
  key: keyTypeSchema.default({ algorithm: "RSA", bits: 3072 }),
  subject: subjectSchema.default(""),
  alternativeNames: alternativeNamesSchema.default([]),
  days: daysSchema.default(365),
  keyUsages: z
    .array(z.enum(keyUsages))
    .max(20)
    .optional()
    .describe("By default what TLS, or a CA, needs with this type of key"),
  extendedKeyUsages: z
    .array(z.string().max(128))
    .max(20)
    .optional()
    .describe("Names or OIDs; by default serverAuth, and none for a CA"),
  authority: z.boolean().default(false),
});
export type NewKeyPair = z.output<typeof newKeyPairSchema>;

export const infKeyPairSchema = z.strictObject({
  alias: aliasSchema,
  inf: uploadSchema.describe("A policy file for Windows' certreq, as text or in base64"),
});
export type InfKeyPair = z.output<typeof infKeyPairSchema>;

export const newRequestSchema = z
  .strictObject({
    subject: subjectSchema,
    alternativeNames: alternativeNamesSchema,
    inf: infKeyPairSchema.shape.inf,
  })
  .partial()
  .describe("What is left out comes from the certreq file, or else from the entry's certificate");
export type NewRequest = z.output<typeof newRequestSchema>;

export const signingRequestSchema = z.object({
  alias: z.string(),
  request: z.string().describe("PKCS#10 in PEM"),
});
export type SigningRequest = z.output<typeof signingRequestSchema>;

export const renewalSchema = z.strictObject({
  days: daysSchema.default(365).describe("For a self-signed certificate"),
  newKey: z.boolean().default(false),
  ...basedOnSchema.shape,
});
export type Renewal = z.output<typeof renewalSchema>;

export const renewedSchema = signingRequestSchema.extend({
  request: z
    .string()
    .nullable()
    .describe("For the CA to sign. Null if the certificate was self-signed, and is renewed already"),
});
export type Renewed = z.output<typeof renewedSchema>;

export const replySchema = z.strictObject({
  file: uploadSchema,
  allowIncomplete: z.boolean().default(false).describe("Accept a certificate whose issuer is missing"),
  ...basedOnSchema.shape,
});
export type Reply = z.output<typeof replySchema>;

const importAlias = aliasSchema
  .optional()
  .describe("By default from the file; an alias that is taken then gets a number");

export const trustedImportSchema = z.strictObject({ file: uploadSchema, alias: importAlias });
export type TrustedImport = z.output<typeof trustedImportSchema>;

export const entryImportSchema = z.strictObject({
  ...storeUploadSchema.shape,
  certificates: uploadSchema
    .optional()
    .describe("The key's certificate and chain, if they are not in `file`"),
  alias: importAlias,
});
export type EntryImport = z.output<typeof entryImportSchema>;

export const importedSchema = savedSchema.extend({ warnings: z.array(warningSchema) });

export const entryRenamingSchema = z.strictObject({ alias: aliasSchema, ...basedOnSchema.shape });

export const entryCopySchema = z.strictObject({
  to: nameSchema.describe("The other store. A truststore gets only a key pair's certificate"),
  alias: aliasSchema.optional(),
});
export type EntryCopy = z.output<typeof entryCopySchema>;
