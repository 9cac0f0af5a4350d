import { z } from "zod";
import { lineSchema } from "@/lib/core/text";
import { addressHistorySchema } from "../accounts/schema";
import { issuedInvitationSchema } from "../invitations/schema";

export const lostKeyRequestSchema = z.object({
  account: lineSchema(254)
    .min(1, "Enter your account name or mail address.")
    .describe("An account's name, or its mail address"),
});

/** What the holder of a lost-key link is shown. */
export const lostKeyOfferSchema = z.object({
  account: z.string(),
  services: z.array(z.string()).describe("Where the new passkey or security key may be registered"),
  hasApprover: z.boolean().describe("False if nobody else could approve the request"),
  expiresAt: z.iso.datetime(),
});
export type LostKeyOffer = z.output<typeof lostKeyOfferSchema>;

const losableKeySchema = z.object({
  id: z.string(),
  name: z.string(),
  service: z.string(),
  lastUsedAt: z.iso.datetime().nullable(),
  current: z.boolean().describe("The caller is signed in with it"),
  apiTokens: z.number().describe("How many of the account's API tokens may have been made with it"),
});
export type LosableKey = z.output<typeof losableKeySchema>;

/** What to know before one replaces a passkey or security key, or approves a recovery. */
export const replacementPreviewSchema = z.object({
  email: z.string().nullable(),
  emailVerified: z.boolean(),
  emailHistory: addressHistorySchema,
  addressInDoubt: z
    .boolean()
    .describe("The account changed its own address in the last 7 days, which a thief could have done"),
  keys: z.array(losableKeySchema),
});
export type ReplacementPreview = z.output<typeof replacementPreviewSchema>;

export const revokeTokensSchema = z
  .boolean()
  .optional()
  .describe("Revoke the API tokens that may have been made with the lost key. True unless set");

export const keyReplacementSchema = z.strictObject({
  send: z
    .boolean()
    .optional()
    .describe("Also mail a link. Unless set, true if the account has an address that is not in doubt"),
  revokeTokens: revokeTokensSchema,
});
export type KeyReplacement = z.output<typeof keyReplacementSchema>;

export const replacedKeySchema = issuedInvitationSchema.extend({
  mailedTo: z.string().nullable(),
  canSend: z.boolean().describe("False while the portal has no mail connection, so that a mail waits"),
  revokedTokens: z.number(),
});
export type ReplacedKey = z.output<typeof replacedKeySchema>;
