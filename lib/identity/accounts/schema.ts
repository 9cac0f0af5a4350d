import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { nameSchema } from "@/lib/core/text";
import { addressSchema } from "@/lib/mail/addresses";

export const accountNameSchema = nameSchema.regex(
  /^[\p{L}\p{M}\p{N} ._@+,'’-]*$/u,
  "Use letters, digits, spaces and . _ @ + , ' -",
);

export const keySchema = z.object({
  id: z.string(),
  name: z.string(),
  authenticator: z.string().nullable().describe("The make that the authenticator claims to be"),
  synced: z.boolean().describe("It can be copied to other devices"),
  backedUp: z.boolean(),
  transports: z.array(z.string()),
  usable: z
    .boolean()
    .describe("False if it was made for another host name, or its service no longer accepts it"),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
});
export type Key = z.output<typeof keySchema>;

export const membershipSchema = z.object({
  service: z.string(),
  roles: z.array(z.string()),
  keys: z.array(keySchema),
});

export const accountSchema = z.object({
  name: z.string(),
  email: z.string().nullable(),
  emailVerified: z.boolean(),
  disabled: z.boolean(),
  createdAt: z.iso.datetime(),
  lastSignInAt: z.iso.datetime().nullable(),
  roles: z.array(z.string()).describe("Those of all its memberships"),
  memberships: z.array(membershipSchema),
});
export type Account = z.output<typeof accountSchema>;

export const accountQuerySchema = listQuerySchema.extend({
  service: nameSchema.optional(),
  role: nameSchema.optional(),
  status: z.enum(["active", "disabled"]).optional(),
});
export type AccountQuery = z.output<typeof accountQuerySchema>;

export const accountChangesSchema = z.strictObject({
  disabled: z.boolean().optional(),
  email: addressSchema.nullable().optional().describe("A changed address counts as unverified"),
});
export type AccountChanges = z.output<typeof accountChangesSchema>;
