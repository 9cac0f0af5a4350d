import { z } from "zod";
import { passwordSchema } from "@/lib/formats/files/schema";
import { storeFormats } from "@/lib/formats/keystore/formats";

export const certificatesExportSchema = z.strictObject({
  format: z.enum(storeFormats).optional().describe("By default the store's own"),
  password: passwordSchema.default("").describe("Needed for every format but PEM, which is not encrypted"),
  aliases: z.array(z.string()).min(1).max(1000).optional().describe("By default every entry"),
});

export const storeExportSchema = certificatesExportSchema.extend({
  keyPassword: passwordSchema
    .min(1)
    .optional()
    .describe("By default the store's password, which Tomcat needs"),
});
export type StoreExport = z.output<typeof storeExportSchema>;

export const keyExportSchema = z.strictObject({
  format: z.enum(["pkcs8", "pkcs8-der", "traditional"]).default("pkcs8"),
  password: passwordSchema.default("").describe("Without one, the key is not encrypted"),
});
export type KeyExport = z.output<typeof keyExportSchema>;

export const publicExportSchema = z.object({
  content: z.enum(["certificate", "chain", "public-key"]).default("certificate"),
  encoding: z.enum(["pem", "der"]).default("pem").describe("A chain in DER is PKCS#7"),
});
export type PublicExport = z.output<typeof publicExportSchema>;
