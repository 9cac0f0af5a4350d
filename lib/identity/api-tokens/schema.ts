import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import { nameSchema } from "@/lib/core/text";

const badDays = "Enter a whole number of days from 1 to 730.";

export const newApiTokenSchema = z.strictObject({
  name: nameSchema,
  scopes: z
    .array(permissionSchema)
    .min(1, "Choose at least one permission.")
    .max(500)
    .describe("Each covers its subtree, but a sensitive operation needs its own permission named"),
  days: z.number(badDays).int(badDays).min(1, badDays).max(730, badDays).default(90),
});
export type NewApiToken = z.output<typeof newApiTokenSchema>;

export const apiTokenSchema = z.object({
  id: z.string(),
  account: z.string(),
  name: z.string(),
  scopes: z.array(permissionSchema),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
  expired: z.boolean(),
  lastUsedAt: z.iso.datetime().nullable(),
  lastAddress: z.string().nullable(),
});
export type ApiToken = z.output<typeof apiTokenSchema>;

export const issuedApiTokenSchema = apiTokenSchema.extend({ token: z.string().describe("Shown only here") });
export type IssuedApiToken = z.output<typeof issuedApiTokenSchema>;

export const apiTokenQuerySchema = listQuerySchema.extend({ account: nameSchema.optional() });
export type ApiTokenQuery = z.output<typeof apiTokenQuerySchema>;
