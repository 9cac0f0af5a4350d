import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { addressSchema } from "@/lib/notifications/shared";
import { accountNameSchema, keySchema, proofSchema } from "../accounts/schema";
import { loginStatusSchema, passwordSchema, tokenSchema } from "../login/schema";
import { revokeTokensSchema } from "../lost-key/schema";
import { serviceTypeSchema } from "../methods/type-settings";
import { roleNamesSchema } from "../roles/schema";

export const statusSchema = z.enum(["unconfirmed", "pending", "approved", "rejected", "expired"]);
export type Status = z.output<typeof statusSchema>;

export const registrationStartSchema = z.object({
  service: nameSchema,
  account: accountNameSchema,
  email: addressSchema
    .or(z.literal(""))
    .nullish()
    .describe("Needed unless invited or adding a key of one's own"),
  invitation: tokenSchema.nullish().describe("The token of an invitation link"),
  recovery: tokenSchema.nullish().describe("The token of a lost-key link"),
});
export type RegistrationStart = z.output<typeof registrationStartSchema>;

export const setupStartSchema = registrationStartSchema.extend({ email: addressSchema });

const enrolmentStartSchema = registrationStartSchema.omit({ recovery: true }).partial();

export const passwordRegistrationSchema = enrolmentStartSchema.extend({
  password: passwordSchema.describe("A new one, or for a directory the one that the person has there"),
  directoryName: lineSchema(254)
    .optional()
    .describe("Their name in the directory, if it is not the account's"),
});
export type PasswordRegistration = z.output<typeof passwordRegistrationSchema>;

export const certificateRegistrationSchema = enrolmentStartSchema.extend({});
export type CertificateRegistration = z.output<typeof certificateRegistrationSchema>;

export const registeredSchema = z.object({
  id: z.string(),
  status: statusSchema,
  login: loginStatusSchema
    .optional()
    .describe("After an invitation, the new key also counts as a login step"),
  nextEnrolment: z
    .string()
    .optional()
    .describe("The service of a further login step, for which the same invitation works now"),
  receipt: z
    .string()
    .optional()
    .describe("Lets this browser follow a request, and have its confirmation sent again"),
});

export const ownRegistrationSchema = z.object({
  account: z.string(),
  email: z.string().nullable(),
  status: statusSchema,
  mayCorrect: z.boolean().describe("Its address can still be changed"),
});
export type OwnRegistration = z.output<typeof ownRegistrationSchema>;

export const confirmationResendSchema = z.object({
  receipt: tokenSchema,
  email: addressSchema.optional().describe("Replaces a mistyped address"),
});
export type ConfirmationResend = z.output<typeof confirmationResendSchema>;

export const registrationSchema = z.object({
  id: z.string(),
  account: z.string(),
  email: z.string().nullable(),
  emailVerified: z.boolean(),
  service: z.string(),
  status: statusSchema,
  existingAccount: z.boolean().describe("The owner of an existing account asked for this key"),
  nameTaken: z.boolean().describe("The name is someone else's, so the request cannot be approved"),
  refusal: z
    .string()
    .nullable()
    .describe("Why the caller cannot approve this open request, whatever the roles"),
  suggestedRoles: z.array(z.string()).describe("`user`, or the present roles of the account that asks"),
  key: keySchema.nullable().describe("Null once it has moved to the account"),
  proof: proofSchema.nullable().describe("The password or link that is asked for in place of a key"),
  type: serviceTypeSchema,
  takesRoles: z.boolean().describe("False for a second factor, and where roles follow from groups"),
  address: z.string().nullable().describe("The network address that the request came from"),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
  deferredUntil: z.iso.datetime().nullable(),
  decidedAt: z.iso.datetime().nullable(),
  decidedBy: z.string().nullable(),
  reason: z.string().nullable(),
  recovery: z
    .boolean()
    .describe("It came from a lost-key link. If `emailVerified` is false, that link was read in the outbox"),
  displayName: z.string().nullable().describe("That of the existing account"),
});
export type Registration = z.output<typeof registrationSchema>;

export const registrationQuerySchema = listQuerySchema.extend({
  status: z
    .enum([...statusSchema.options, "open", "deferred"])
    .optional()
    .describe("`open` is unconfirmed or pending, and not deferred"),
  service: nameSchema.optional(),
});
export type RegistrationQuery = z.output<typeof registrationQuerySchema>;

export const approvalSchema = z.object({
  roles: roleNamesSchema,
  withoutConfirmation: z
    .boolean()
    .optional()
    .describe("Approve although the address is unconfirmed. Audited"),
});
export type Approval = z.output<typeof approvalSchema>;

export const singleApprovalSchema = approvalSchema.extend({
  roles: roleNamesSchema.optional().describe("Needed, except for a recovery"),
  removeKey: z
    .string()
    .max(100)
    .optional()
    .describe("For a recovery: the id of the lost key, in the same service"),
  revokeTokens: revokeTokensSchema,
});
export type SingleApproval = z.output<typeof singleApprovalSchema>;

export const rejectionSchema = z.object({
  reason: lineSchema(500).nullish().describe("Mailed to the person, and shown when they try to sign in"),
});

export const deferralSchema = z.object({
  days: z.number().int().min(0).max(90).default(7).describe("0 brings a deferred request back"),
});

const ids = z.array(z.string().max(100)).min(1).max(200);

export const bulkSchema = z.discriminatedUnion("action", [
  approvalSchema.extend({ action: z.literal("approve"), ids }),
  rejectionSchema.extend({ action: z.literal("reject"), ids }),
  deferralSchema.extend({ action: z.literal("defer"), ids }),
  z.object({ action: z.literal("resend"), ids }),
  z.object({ action: z.literal("delete"), ids }),
]);
export type Bulk = z.output<typeof bulkSchema>;

export const bulkResultSchema = z.object({
  done: z.array(z.string()),
  failed: z.array(z.object({ id: z.string(), code: z.string(), detail: z.string() })),
});
export type BulkResult = z.output<typeof bulkResultSchema>;

/** What the holder of a confirmation link is shown. */
export const confirmationSchema = z.object({
  account: z.string(),
  email: z.string().nullable(),
  service: z.string(),
  createdAt: z.iso.datetime(),
  status: statusSchema,
  alreadyConfirmed: z.boolean(),
  verifies: z.boolean().describe("False for a link that was read in the outbox, which proves no address"),
});
export type Confirmation = z.output<typeof confirmationSchema>;
