import { z } from "zod";
import { nameSchema } from "@/lib/core/text";
import { mailOptionsSchema, textDraftSchema } from "@/lib/notifications/mail/templates/schema";
import { addressSchema } from "@/lib/notifications/shared";

export const draftSchema = z.object({ service: nameSchema, ...textDraftSchema.shape });
export type Draft = z.output<typeof draftSchema>;

export const testMailSchema = z.object({
  ...draftSchema.shape,
  ...mailOptionsSchema.shape,
  to: addressSchema,
});
export type TestMail = z.output<typeof testMailSchema>;
