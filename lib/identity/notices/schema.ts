import { z } from "zod";
import { nameSchema } from "@/lib/core/text";
import { mailOptionsSchema, templateSchema } from "@/lib/notifications/mail/templates/schema";
import { addressSchema } from "@/lib/notifications/shared";

/** A template as it stands in the editor, saved or not. */
export const draftSchema = z.object({
  service: nameSchema,
  ...templateSchema.pick({ subject: true, body: true }).shape,
  contentType: mailOptionsSchema.shape.contentType,
});
export type Draft = z.output<typeof draftSchema>;

export const testMailSchema = z.object({
  ...draftSchema.shape,
  ...mailOptionsSchema.shape,
  to: addressSchema,
});
export type TestMail = z.output<typeof testMailSchema>;
