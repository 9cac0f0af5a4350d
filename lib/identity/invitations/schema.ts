import { z } from "zod";
import { nameSchema } from "@/lib/core/text";
import { addressSchema } from "@/lib/notifications/shared";
import { accountNameSchema, displayNameSchema } from "../accounts/schema";
import { roleNamesSchema } from "../roles/schema";

export const newInvitationSchema = z.object({
  account: accountNameSchema,
  displayName: displayNameSchema.optional().describe("For a new account, or one that has none"),
  service: nameSchema
    .nullish()
    .describe("Without it, a new person chooses; an existing one gets their first service"),
  email: addressSchema.nullish(),
  roles: roleNamesSchema.describe("Added to those that the account has in that service"),
  onlyNew: z
    .boolean()
    .optional()
    .describe("Refuse a name that an account has, or that is invited with another address"),
  send: z.boolean().optional().describe("Also mail a link, to `email` or else to the account's address"),
});
export type NewInvitation = z.output<typeof newInvitationSchema>;

export const invitationDraftSchema = newInvitationSchema.pick({
  account: true,
  service: true,
  roles: true,
  onlyNew: true,
});
export type InvitationDraft = z.output<typeof invitationDraftSchema>;

export const issuedInvitationSchema = z.object({
  id: z.string(),
  link: z.string(),
  expiresAt: z.iso.datetime(),
});
export type IssuedInvitation = z.output<typeof issuedInvitationSchema>;

export const invitationSchema = z.object({
  id: z.string(),
  account: z.string(),
  service: z.string().nullable(),
  email: z.string().nullable(),
  roles: z.array(z.string()),
  sender: z.string().nullable().describe("Null for the command line"),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
  displayName: z.string().nullable(),
});
export type Invitation = z.output<typeof invitationSchema>;

/** What the holder of a link is shown. */
export const invitationOfferSchema = z.object({
  setup: z.boolean().describe("It makes the first administrator, who chooses a name"),
  account: z.string().nullable(),
  displayName: z.string().nullable(),
  existingAccount: z.boolean(),
  email: z.string().nullable(),
  roles: z.array(z.string()),
  services: z.array(z.string()).describe("Where the credential may be registered"),
  sender: z.string().nullable(),
  expiresAt: z.iso.datetime(),
});
export type InvitationOffer = z.output<typeof invitationOfferSchema>;
