import { z } from "zod";
import { nameSchema } from "@/lib/core/text";
import { certificateSchema, certificateSummarySchema } from "@/lib/formats/views";
import { serverToExamineSchema } from "@/lib/pki/inventory/examine/schema";

const demandSchema = z.enum(["none", "optional", "required"]);

export const tlsStatusSchema = z.object({
  url: z.string(),
  pkiUrl: z.string(),
  pkiPort: z.number().nullable(),
  source: z
    .enum(["pem", "keystore", "authority"])
    .nullable()
    .describe("Null if the portal serves plain HTTP"),
  chain: z.array(certificateSchema).describe("What this node serves, leaf first"),
  clientCertificates: z.object({
    mode: demandSchema,
    header: z.string().nullable(),
    trusted: z.array(certificateSummarySchema),
    ocsp: demandSchema,
    crl: demandSchema,
    cacheSize: z.number(),
    cacheSeconds: z.number(),
  }),
});
export type TlsStatus = z.output<typeof tlsStatusSchema>;

export const connectionCheckSchema = serverToExamineSchema.extend({
  authority: nameSchema
    .optional()
    .describe("The one that the client trusts. By default all of them, and the public roots"),
  client: z
    .strictObject({ keystore: nameSchema, alias: z.string().max(1024) })
    .optional()
    .describe(
      "The key pair to show. Using one also needs pki:keystores:manage, and at an unusual `path` pki:keystores:export",
    ),
  path: z
    .string()
    .regex(/^\/[!-~]{0,500}$/, "Enter a path such as /agent/api.")
    .default("/")
    .describe("Asked for with GET. Only the answer's status is reported"),
});
export type ConnectionCheck = z.output<typeof connectionCheckSchema>;

const findingSchema = z.object({
  step: z.enum(["connection", "server", "client"]),
  code: z.enum([
    "ok",
    "not_asked",
    "unreachable",
    "untrusted",
    "wrong_name",
    "expired",
    "not_yet_valid",
    "wrong_usage",
    "revoked",
    "status_unknown",
    "certificate_required",
    "name_not_listed",
    "no_answer",
  ]),
  message: z.string(),
});
export type Finding = z.output<typeof findingSchema>;

export const checkedConnectionSchema = z.object({
  ok: z.boolean(),
  findings: z.array(findingSchema),
  chain: z.array(certificateSchema).describe("What the server sent"),
});
export type CheckedConnection = z.output<typeof checkedConnectionSchema>;
