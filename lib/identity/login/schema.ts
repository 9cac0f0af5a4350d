import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";

export const tokenSchema = z
  .string("The link has no token.")
  .trim()
  .min(1, "The link has no token.")
  .max(200);

export const loginStartSchema = z.object({
  service: nameSchema.nullish().describe("Without it, any service that can come next will do"),
  account: lineSchema(64).nullish(),
  reauthenticate: z.boolean().optional().describe("Ask for the service that opened the caller's session"),
  restart: z
    .boolean()
    .optional()
    .describe("Begin at the first step, whatever this browser has already passed"),
});
export type LoginStart = z.output<typeof loginStartSchema>;

export const passwordSchema = z.string().max(256, "Use at most 256 characters.");

export const passwordLoginSchema = loginStartSchema.extend({
  account: lineSchema(254).min(1, "Enter your name."),
  password: passwordSchema,
});
export type PasswordLogin = z.output<typeof passwordLoginSchema>;

export const providerStartSchema = loginStartSchema.extend({
  invitation: tokenSchema.nullish().describe("Accept this invitation with the provider's account"),
  register: z.boolean().optional().describe("Ask to link the provider's account to the caller's own"),
  returnTo: z
    .string()
    .max(1500)
    .regex(/^\/(?![/\\])[!-~]*$/, "Use a path of the portal.")
    .default("/login")
    .describe("The page to come back to. After a refusal, its code is added as `refused`"),
});
export type ProviderStart = z.output<typeof providerStartSchema>;

export const loginStatusSchema = z.discriminatedUnion("status", [
  z.object({ status: z.literal("signed-in") }),
  z.object({ status: z.literal("continue"), services: z.array(z.string()) }),
]);
export type LoginStatus = z.output<typeof loginStatusSchema>;

export const loginProgressSchema = z.object({
  account: z.string(),
  path: z.array(z.string()).describe("All the services of this login, in order"),
  next: z.string(),
  standing: z.enum(["enrolled", "requested", "missing"]).describe("That of the account in the next service"),
  invited: z.boolean().describe("The account has an open invitation for the next service"),
  rejection: z.string().nullable().describe("What became of its last request there, if that was rejected"),
});
export type LoginProgress = z.output<typeof loginProgressSchema>;
