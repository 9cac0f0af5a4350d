import { z } from "zod";
import { lineSchema } from "@/lib/core/text";

export const newBindingSchema = z.strictObject({ label: lineSchema(100).min(1, "Say whom it is for.") });

export const bindingSchema = z.object({
  id: z.string().describe("The key ID"),
  label: z.string(),
  createdAt: z.iso.datetime(),
});
export type Binding = z.output<typeof bindingSchema>;

export const createdBindingSchema = bindingSchema.extend({
  key: z.string().describe("The HMAC key, shown only once"),
});
export type CreatedBinding = z.output<typeof createdBindingSchema>;

export const acmeAccountSchema = z.object({
  id: z.string(),
  contact: z.array(z.string()),
  binding: z.string().nullable(),
  status: z.string().describe("valid, deactivated by its client, or revoked here"),
  createdAt: z.iso.datetime(),
  lastOrderAt: z.iso.datetime().nullable(),
});
export type AcmeAccountView = z.output<typeof acmeAccountSchema>;
