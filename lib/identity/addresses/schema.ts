import { z } from "zod";

export const pendingAddressSchema = z.object({
  email: z.string(),
  expiresAt: z.iso.datetime(),
  canSend: z.boolean().describe("False while the portal has no mail connection, so that the mail waits"),
});
export type PendingAddress = z.output<typeof pendingAddressSchema>;

/** What the holder of the link is shown. */
export const addressConfirmationSchema = z.object({
  account: z.string(),
  email: z.string(),
  isChange: z.boolean().describe("The account had another address, or none"),
});
export type AddressConfirmation = z.output<typeof addressConfirmationSchema>;
