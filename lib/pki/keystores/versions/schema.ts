import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { certificateSummarySchema } from "@/lib/formats/views";

export const versionNumberSchema = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export const basedOnSchema = z.object({
  basedOn: versionNumberSchema
    .optional()
    .describe(
      "The version that the caller saw. If what is to change has changed since, the answer is edit_conflict",
    ),
});

export const versionSchema = z.object({
  number: z.number(),
  at: z.iso.datetime(),
  actor: z.string().nullable(),
  summary: z.string(),
});
export type Version = z.output<typeof versionSchema>;

export const versionQuerySchema = listQuerySchema.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "Use the `next` of the previous page.")
    .optional(),
});

export const comparisonQuerySchema = z.object({
  from: versionNumberSchema.describe("0 is the empty store"),
  to: versionNumberSchema,
});

const sideSchema = z
  .object({ alias: z.string(), type: z.string(), chain: z.array(certificateSummarySchema) })
  .nullable();

export const differenceSchema = z.object({
  change: z.enum(["added", "removed", "renamed", "changed"]),
  keyChanged: z.boolean(),
  before: sideSchema,
  after: sideSchema,
});
export type Difference = z.output<typeof differenceSchema>;

export const savedSchema = z.object({
  version: z.number(),
  aliases: z.array(z.string()).describe("The entries that were added or changed"),
});
