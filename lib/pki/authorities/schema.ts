import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { nameSchema } from "@/lib/core/text";
import { passwordSchema, uploadSchema } from "@/lib/formats/files/schema";
import { certificateSchema } from "@/lib/formats/views";
import { daysSchema, keyTypeSchema } from "@/lib/pki/keystores/entries/schema";
import { subtreesSchema } from "./profiles/schema";

const acmeSettingsSchema = z.object({
  enabled: z.boolean(),
  profile: nameSchema,
  days: daysSchema,
  challenges: z
    .array(z.enum(["http-01", "dns-01"]))
    .min(1, "Choose at least one challenge.")
    .max(2),
  allowedNames: subtreesSchema.describe(
    "Domains with all below them, or `*.example.org` for only those below",
  ),
  requireBinding: z.boolean().describe("A new account needs a binding key from this portal"),
});
export type AcmeSettings = z.output<typeof acmeSettingsSchema>;

export function parseAcmeSettings(json: string): AcmeSettings {
  return {
    enabled: false,
    profile: "server",
    days: 90,
    challenges: ["http-01", "dns-01"],
    allowedNames: [],
    requireBinding: true,
    ...JSON.parse(json),
  };
}

const authoritySettingsSchema = z.object({
  crlDays: daysSchema.max(366, "Enter at most 366 days.").describe("How long a CRL is valid"),
  acme: acmeSettingsSchema,
});
export type AuthoritySettings = z.output<typeof authoritySettingsSchema>;

export const authorityChangesSchema = changesSchema(authoritySettingsSchema);

export const authoritySummarySchema = z.object({
  name: z.string(),
  parent: z.string().nullable(),
  kind: z.enum(["root", "subordinate"]),
  status: z
    .enum(["active", "waiting", "offline", "expired", "revoked"])
    .describe("`waiting` for an outside CA's signature; `revoked` also if an authority above it is"),
  subject: z.string(),
  key: z.string().describe("Such as EC P-256"),
  notAfter: z.iso.datetime().nullable(),
  acmeEnabled: z.boolean(),
});
export type AuthoritySummary = z.output<typeof authoritySummarySchema>;

export const noticesSchema = z.array(z.string()).describe("Where the result differs from what was asked for");

export const authoritySchema = authoritySummarySchema.extend({
  ...authoritySettingsSchema.shape,
  certificate: z.string().nullable().describe("PEM"),
  chain: z.array(certificateSchema).describe("From its own certificate upwards"),
  request: z.string().nullable().describe("PKCS#10 in PEM, for an outside CA to sign"),
  hasKey: z.boolean(),
  keyCopiedAt: z.iso.datetime().nullable().describe("When its key was last exported or imported"),
  addresses: z.object({ certificate: z.string(), crl: z.string(), ocsp: z.string(), acme: z.string() }),
  crl: z
    .object({ number: z.string(), thisUpdate: z.iso.datetime(), nextUpdate: z.iso.datetime() })
    .nullable(),
});
export type AuthorityView = z.output<typeof authoritySchema>;

export const certifiedAuthoritySchema = authoritySchema.extend({ notices: noticesSchema });
export type CertifiedAuthority = z.output<typeof certifiedAuthoritySchema>;

export const constraintsSchema = z.object({
  pathLength: z
    .number()
    .int()
    .min(0)
    .max(6)
    .nullable()
    .optional()
    .describe("How many levels of CAs may follow below it. By default as many as its issuers allow"),
  permittedNames: subtreesSchema.default([]),
  excludedNames: subtreesSchema.default([]),
});
export type Constraints = z.output<typeof constraintsSchema>;

export const newAuthoritySchema = z.strictObject({
  name: nameSchema.describe("It stands in the addresses that certificates name, and so never changes"),
  subject: z.string().trim().min(1, "Enter a subject, such as CN=Example Root CA.").max(4096),
  parent: nameSchema.nullable().optional(),
  external: z.boolean().default(false).describe("Make a request for an outside CA to sign"),
  key: keyTypeSchema.default({ algorithm: "EC", curve: "P-256" }),
  days: daysSchema.optional().describe("By default 15 years for a root, and else the subordinate profile's"),
  ...constraintsSchema.shape,
});
export type NewAuthority = z.output<typeof newAuthoritySchema>;

export const authorityKeySchema = z.strictObject({
  file: uploadSchema.describe("The private key, alone or with its certificates, in any format"),
  password: passwordSchema.optional(),
});
export type AuthorityKey = z.output<typeof authorityKeySchema>;

export const authorityImportSchema = z.strictObject({
  name: nameSchema,
  ...authorityKeySchema.shape,
  certificates: uploadSchema.optional().describe("Its certificate and chain, if they are not in `file`"),
  crl: uploadSchema.optional().describe("Its newest CRL, so that what it has revoked stays revoked"),
});
export type AuthorityImport = z.output<typeof authorityImportSchema>;

export const fileSchema = z.strictObject({ file: uploadSchema });

export const authorityExportSchema = z.strictObject({
  format: z.enum(["pem", "pkcs12"]).default("pem").describe("PEM holds the encrypted key, then the chain"),
  password: passwordSchema.min(8, "Use at least 8 characters."),
});
export type AuthorityExport = z.output<typeof authorityExportSchema>;

export const offlineSchema = z.strictObject({
  crlDays: daysSchema.max(1830).default(365).describe("How long its last CRL is valid"),
});

export const authorityRenewalSchema = z.strictObject({ days: daysSchema.optional() });
