import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import { nameSchema } from "@/lib/core/text";
import { addressSchema } from "@/lib/notifications/shared";
import { serviceTypeSchema } from "../methods/type-settings";
import { obstacleSchema } from "../sign-in/schema";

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
  obstacle: obstacleSchema.nullable().describe("Why it cannot sign in"),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
});
export type Key = z.output<typeof keySchema>;

export const proofSchema = z.object({
  id: z.string(),
  name: z.string().describe("The person's name in the directory or at the provider"),
  usable: z.boolean().describe("False if it is from an issuer that the service no longer names"),
  obstacle: obstacleSchema.nullable().describe("Why it cannot sign in"),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
});
export type Proof = z.output<typeof proofSchema>;

const membershipSchema = z.object({
  service: z.string(),
  type: serviceTypeSchema,
  secondFactor: z.boolean().describe("The service is a second factor, and so gives no roles"),
  rolesFromGroups: z.boolean(),
  roles: z.array(z.string()),
  keys: z.array(keySchema),
  proofs: z.array(proofSchema).describe("Its password, or its link to a directory or provider"),
});

export const accountSchema = z.object({
  name: z.string(),
  email: z.string().nullable(),
  emailVerified: z.boolean(),
  disabled: z.boolean(),
  blocked: z.boolean().describe("Its name is on the blocklist"),
  createdAt: z.iso.datetime(),
  lastSignInAt: z.iso.datetime().nullable().describe("Its last completed login"),
  obstacle: obstacleSchema.nullable().describe("Why it cannot sign in at all"),
  roles: z.array(z.string()).describe("Those of all its memberships"),
  memberships: z.array(membershipSchema),
});
export type Account = z.output<typeof accountSchema>;

export const accountQuerySchema = listQuerySchema.extend({
  service: nameSchema.optional(),
  role: nameSchema.optional(),
  status: z
    .enum(["active", "disabled", "locked-out"])
    .optional()
    .describe("`locked-out` is neither disabled nor blocked, and cannot sign in"),
});
export type AccountQuery = z.output<typeof accountQuerySchema>;

export const accountChangesSchema = z.strictObject({
  disabled: z.boolean().optional(),
  email: addressSchema.nullable().optional().describe("A changed address counts as unverified"),
});
export type AccountChanges = z.output<typeof accountChangesSchema>;

export const certificateAssignmentSchema = z.strictObject({
  certificate: z.string().max(40_000).optional().describe("PEM, or any file in base64"),
  subject: z.string().max(4096).optional().describe("Enough for a service that goes by trusted issuers"),
});
export type CertificateAssignment = z.output<typeof certificateAssignmentSchema>;

const sourcesSchema = z.array(z.object({ role: z.string(), service: z.string() }));

/** One way to sign in, and what an account holds after it. */
export const effectiveLoginSchema = z.object({
  services: z.array(z.string()),
  missing: z.array(z.string()).describe("Those in which the account has nothing that works"),
  possible: z.boolean(),
  permissions: z
    .array(
      z.object({
        path: permissionSchema,
        held: z.boolean(),
        grantedBy: sourcesSchema,
        excludedBy: sourcesSchema,
      }),
    )
    .describe("Every path that one of its roles grants"),
});
export type EffectiveLogin = z.output<typeof effectiveLoginSchema>;
