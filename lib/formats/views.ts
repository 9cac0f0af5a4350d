import { z } from "zod";
import { storeFormats } from "./keystore/formats";

// What the command line and the API show of each object. Nothing here is secret.
// The rest of lib/pki imports only the types, which keeps Zod out of the file commands' start-up.

const time = z.iso.datetime();
const hex = z.string().describe("Lower-case hex");
const name = z.string().describe("RFC 2253");
const attributes = z.array(z.object({ label: z.string(), value: z.string() }));

export const warningSchema = z.object({
  code: z.enum([
    "expired",
    "expiring",
    "not_yet_valid",
    "revoked",
    "weak_key",
    "weak_signature",
    "signature_unchecked",
    "no_alternative_names",
    "chain_incomplete",
    "chain_out_of_order",
    "key_mismatch",
    "key_unknown",
    "usage_unfit",
    "no_certificate",
    "name_mismatch",
    "old_protocol",
    "integrity_unchecked",
    "items_skipped",
    "compatibility",
  ]),
  message: z.string(),
});
export type Warning = z.output<typeof warningSchema>;

const publicKeySchema = z.object({
  algorithm: z.string().describe("A name such as RSA, or the OID of a type that Keystead does not know"),
  bits: z.number().nullable(),
  curve: z.string().nullable(),
  spkiSha256: hex,
});
export type PublicKeyView = z.output<typeof publicKeySchema>;

const extensionSchema = z.object({
  oid: z.string(),
  name: z.string(),
  critical: z.boolean(),
  lines: z.array(z.string()),
});
export type ExtensionView = z.output<typeof extensionSchema>;

export const certificateSummarySchema = z.object({
  title: z.string().describe("The common name, or else the first name that there is"),
  subject: name,
  issuer: name,
  issuerTitle: z.string(),
  serial: hex,
  notBefore: time,
  notAfter: time,
  sha256: hex,
  alternativeNames: z.array(z.string()),
  authority: z.boolean(),
  key: publicKeySchema,
});
export type CertificateSummary = z.output<typeof certificateSummarySchema>;

export const certificateSchema = certificateSummarySchema.extend({
  version: z.number(),
  selfSigned: z.boolean(),
  subjectAttributes: attributes,
  issuerAttributes: attributes,
  signatureAlgorithm: z.string(),
  signature: hex,
  sha1: hex,
  extensions: z.array(extensionSchema),
  pem: z.string(),
  warnings: z.array(warningSchema),
});
export type CertificateView = z.output<typeof certificateSchema>;

const requestSchema = z.object({
  title: z.string(),
  subject: name,
  alternativeNames: z.array(z.string()),
  key: publicKeySchema,
  spkiSha256: hex,
  signatureAlgorithm: z.string(),
  signatureValid: z.boolean(),
  extensions: z.array(extensionSchema),
});
export type RequestView = z.output<typeof requestSchema>;

const crlSchema = z.object({
  issuer: name,
  thisUpdate: time,
  nextUpdate: time.nullable(),
  signatureAlgorithm: z.string(),
  revokedSerials: z.array(hex),
  revoked: z.array(z.object({ serial: hex, at: time, reason: z.string().nullable() })),
  extensions: z.array(extensionSchema),
});
export type CrlView = z.output<typeof crlSchema>;

const item = z.object({
  alias: z.string().optional().describe("Set for what came from a keystore"),
  warnings: z.array(warningSchema),
});
const locked = z.boolean().describe("It has a password of its own, which was not given");

const itemSchema = z.discriminatedUnion("kind", [
  item.extend({ kind: z.literal("certificate"), ...certificateSchema.shape }),
  item.extend({ kind: z.literal("csr"), ...requestSchema.shape }),
  item.extend({ kind: z.literal("crl"), ...crlSchema.shape }),
  item.extend({ kind: z.literal("public-key"), ...publicKeySchema.shape }),
  item.extend({ kind: z.literal("key"), locked, ...publicKeySchema.partial().shape }),
  item.extend({
    kind: z.literal("secret"),
    locked,
    algorithm: z.string().optional(),
    bits: z.number().optional(),
  }),
]);
export type ItemView = z.output<typeof itemSchema>;

export const examinationSchema = z.object({
  format: z.enum(storeFormats).nullable().describe("Null for a file that is not a keystore"),
  items: z.array(itemSchema),
  warnings: z.array(warningSchema),
});
export type Examination = z.output<typeof examinationSchema>;
