import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { storeFormats } from "@/lib/formats/keystore/formats";
import { storeUploadSchema } from "../files/schema";

const kindSchema = z
  .enum(["keystore", "truststore"])
  .describe("A truststore holds no keys, and refuses them");

const storeFieldsSchema = z.object({
  name: nameSchema,
  description: lineSchema(500),
  format: z.enum(storeFormats).describe("What an export is unless another format is asked for"),
});

export const storeSchema = storeFieldsSchema.extend({
  kind: kindSchema,
  version: z.number(),
  updatedAt: z.iso.datetime(),
  keys: z.number().describe("The number of key pairs and secret keys"),
  trusted: z.number().describe("The number of trusted certificates"),
  nextExpiry: z.iso.datetime().nullable().describe("The earliest end of any of its certificates"),
});
export type Store = z.output<typeof storeSchema>;

export const newStoreSchema = z.strictObject({
  ...storeFieldsSchema.partial({ description: true, format: true }).shape,
  kind: kindSchema
    .optional()
    .describe("By default a truststore for a file without keys, and otherwise a keystore"),
  ...storeUploadSchema.partial().shape,
});
export type NewStore = z.output<typeof newStoreSchema>;

export const storeChangesSchema = changesSchema(storeFieldsSchema);
export type StoreChanges = z.output<typeof storeChangesSchema>;

export const storeQuerySchema = listQuerySchema.extend({ kind: kindSchema.optional() });
export type StoreQuery = z.output<typeof storeQuerySchema>;
