import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { nameSchema } from "@/lib/core/text";
import { passwordSchema } from "@/lib/formats/files/schema";
import { certificateSchema, certificateSummarySchema } from "@/lib/formats/views";
import {
  alternativeNamesSchema,
  daysSchema,
  keyTypeSchema,
  subjectSchema,
} from "@/lib/pki/keystores/entries/schema";
import { basedOnSchema } from "@/lib/pki/keystores/versions/schema";
import { constraintsSchema, noticesSchema } from "../schema";

const csrSchema = z
  .string()
  .min(1, "Choose or paste a request.")
  .max(60_000, "This is too long for a certificate request.")
  .describe("PKCS#10: PEM text, or any file in base64. Only its key, subject and alternative names count");

const days = daysSchema.optional().describe("By default the profile's");

export const csrIssuanceSchema = z.strictObject({
  csr: csrSchema,
  profile: nameSchema.default("server"),
  days,
  subject: subjectSchema.optional().describe("In place of the request's"),
  alternativeNames: alternativeNamesSchema.optional().describe("In place of the request's"),
});
export type CsrIssuance = z.output<typeof csrIssuanceSchema>;

export const subordinateIssuanceSchema = z.strictObject({ csr: csrSchema, days, ...constraintsSchema.shape });
export type SubordinateIssuance = z.output<typeof subordinateIssuanceSchema>;

const keyFileSchema = z.object({
  format: z.enum(["pkcs12", "pkcs12-legacy", "pem"]).default("pkcs12"),
  password: passwordSchema.default("").describe("PKCS#12 needs one. Without one, a PEM key is not encrypted"),
});
export type KeyFile = z.output<typeof keyFileSchema>;

export const keyIssuanceSchema = z.strictObject({
  profile: nameSchema.default("server"),
  days,
  subject: subjectSchema.default(""),
  alternativeNames: alternativeNamesSchema.default([]),
  key: keyTypeSchema.default({ algorithm: "EC", curve: "P-256" }),
  ...keyFileSchema.shape,
});
export type KeyIssuance = z.output<typeof keyIssuanceSchema>;

const revokeOld = z.boolean().default(false).describe("Revoke the old certificate at once, as superseded");

export const renewalSchema = z.strictObject({
  days,
  csr: csrSchema.optional().describe("For a new key, which is all that is taken from it"),
  revokeOld,
});
export type Renewal = z.output<typeof renewalSchema>;

export const rekeyingSchema = z.strictObject({ days, revokeOld, ...keyFileSchema.shape });
export type Rekeying = z.output<typeof rekeyingSchema>;

export const entryCertificationSchema = z.strictObject({
  authority: nameSchema.optional().describe("By default the one that issued the entry's certificate"),
  profile: nameSchema.optional().describe("By default that certificate's, or else server"),
  days,
  newKey: z.boolean().default(false),
  revokeOld,
  ...basedOnSchema.shape,
});
export type EntryCertification = z.output<typeof entryCertificationSchema>;

export const issuanceSchema = z.object({
  authority: z.string(),
  serial: z.string().describe("Lower-case hex"),
  certificate: z.string().describe("PEM"),
  chain: z.string().describe("Its issuers in PEM, from the nearest up to the root"),
  notAfter: z.iso.datetime(),
  shortened: z.boolean(),
  notices: noticesSchema,
});
export type Issuance = z.output<typeof issuanceSchema>;

export const issuanceWithKeySchema = issuanceSchema.extend({
  filename: z.string(),
  file: z.string().describe("The key and its chain, in base64. The portal keeps no copy of the key"),
});
export type IssuanceWithKey = z.output<typeof issuanceWithKeySchema>;

export const revocationSchema = z.strictObject({
  reason: z
    .enum([
      "unspecified",
      "keyCompromise",
      "cACompromise",
      "affiliationChanged",
      "superseded",
      "cessationOfOperation",
      "certificateHold",
      "privilegeWithdrawn",
      "aACompromise",
    ])
    .default("unspecified")
    .describe("`certificateHold` can be undone; no other can"),
});

const statusSchema = z.enum(["valid", "expired", "held", "revoked"]);

const recordShape = {
  status: statusSchema,
  profile: z.string(),
  issuedBy: z.string().nullable(),
  acme: z.boolean(),
  renewedAs: z.string().nullable().describe("The serial of its successor"),
  revokedAt: z.iso.datetime().nullable(),
  reason: z.string().nullable(),
};

export const issuedSummarySchema = certificateSummarySchema.extend(recordShape);
export type IssuedSummary = z.output<typeof issuedSummarySchema>;

export const issuedSchema = certificateSchema.extend({
  ...recordShape,
  chain: issuanceSchema.shape.chain,
  entries: z
    .array(z.object({ keystore: z.string(), alias: z.string() }))
    .describe("The key pairs that hold it"),
});
export type IssuedView = z.output<typeof issuedSchema>;

export const issuedQuerySchema = listQuerySchema.extend({ status: statusSchema.optional() });
export type IssuedQuery = z.output<typeof issuedQuerySchema>;
