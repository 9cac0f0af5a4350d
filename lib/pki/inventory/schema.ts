import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { certificateSchema, certificateSummarySchema } from "@/lib/formats/views";

const roleSchema = z
  .enum(["own", "issuer", "trusted"])
  .describe("A key pair's own certificate, one above it in its chain, or a trusted one");

const placesSchema = z.array(z.object({ keystore: z.string(), alias: z.string(), role: roleSchema }));
export type Place = z.output<typeof placesSchema>[number];

const originSchema = z.object({
  issuedBy: z.string().nullable().describe("The authority of this portal that issued it"),
  revoked: z.boolean().describe("By that authority"),
});

const deployedSchema = z.array(
  z.object({
    name: z.string(),
    host: z.string(),
    served: z.boolean().nullable().describe("At the last check; null if there is no address to check"),
  }),
);

export type Role = Place["role"] | "issued";

export const inventoryItemSchema = certificateSummarySchema.extend({
  places: placesSchema,
  deployments: deployedSchema,
  ...originSchema.shape,
});
export type InventoryItem = z.output<typeof inventoryItemSchema>;

export const inventoryCertificateSchema = certificateSchema.extend({
  places: placesSchema,
  deployments: deployedSchema,
  ...originSchema.shape,
});
export type InventoryCertificate = z.output<typeof inventoryCertificateSchema>;

export const inventoryQuerySchema = listQuerySchema.extend({
  cursor: z
    .string()
    .regex(/^\d{1,15}-[\da-f]{64}$/, "Use the `next` of the previous page.")
    .optional(),
  role: z.enum([...roleSchema.options, "issued"]).optional(),
  expires: z
    .string()
    .regex(
      /^(past|future|later|\d{1,4}|[2-8]\d{3}-(0[1-9]|1[0-2]))$/,
      "Use past, future, later, a number of days, or a month such as 2031-04.",
    )
    .optional()
    .describe(
      "`past`, `future`, within a number of days, in a month (UTC) such as `2031-04`, or `later` than the timeline",
    ),
});
export type InventoryQuery = z.output<typeof inventoryQuerySchema>;

export const timelineSchema = z.object({
  expired: z.number(),
  months: z
    .array(z.object({ month: z.string(), count: z.number() }))
    .describe("This month and the next 23, in UTC"),
  later: z.number(),
});
export type Timeline = z.output<typeof timelineSchema>;
