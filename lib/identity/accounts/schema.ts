import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { addressSchema } from "@/lib/notifications/shared";
import { serviceTypeSchema } from "../methods/type-settings";
import { obstacleSchema } from "../sign-in/schema";

export const accountNameSchema = nameSchema.regex(
  /^[\p{L}\p{M}\p{N} ._@+,'’-]*$/u,
  "Use letters, digits, spaces and . _ @ + , ' -",
);

export const displayNameSchema = lineSchema(100)
  .normalize("NFC")
  .nullable()
  .describe("What the person is called, such as their full name. Null or empty removes it");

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

export const addressHistorySchema = z.object({
  changedAt: z.iso.datetime().nullable().describe("Null if no change is recorded"),
  changedBy: z.string().nullable().describe("The account that changed it, which may be this one"),
  verifiedAt: z.iso.datetime().nullable().describe("Null if it is not verified, or was verified by 0.1.0"),
  markedBy: z.string().nullable().describe("Who marked it as verified. Null if a mailed link verified it"),
});
export type AddressHistory = z.output<typeof addressHistorySchema>;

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
  displayName: z.string().nullable().describe("Anyone can choose any, so show the name beside it"),
  emailHistory: addressHistorySchema,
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
  name: accountNameSchema.optional().describe("Renames the account. Its OIDC `sub` stays"),
  displayName: displayNameSchema.optional(),
  disabled: z.boolean().optional(),
  email: addressSchema
    .nullable()
    .optional()
    .describe("A changed address counts as unverified, unless `emailVerified` marks it"),
  emailVerified: z
    .boolean()
    .optional()
    .describe(
      "Marking needs all permissions of each account with this address; for one's own, every permission",
    ),
});
export type AccountChanges = z.output<typeof accountChangesSchema>;

export const renamePreviewSchema = z.object({
  refusal: z.string().nullable().describe("Why the account cannot be renamed now"),
  applications: z
    .array(z.object({ name: z.string(), type: z.string() }))
    .describe("Those that one of its roles opens. Each will see the new name"),
});
export type RenamePreview = z.output<typeof renamePreviewSchema>;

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
