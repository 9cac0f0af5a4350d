import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { roleNamesSchema } from "../roles/schema";

/** These also go into the snippets for servers, so they hold nothing that would need quoting there. */
function isWebAddress(text: string): boolean {
  return (
    /^https?:\/\/[^/@]+(\/|$)/i.test(text) && /^[\w!%&()+,./:=?@~[\]-]+$/.test(text) && URL.canParse(text)
  );
}

const addressSchema = z
  .string()
  .trim()
  .max(1000)
  .refine(isWebAddress, "Enter a whole http:// or https:// address, in ASCII and without # or wildcards.");

export const applicationTypeSchema = z.enum(["oidc", "forward-auth"]);

/** What the `settings` column holds. */
export const applicationSettingsSchema = z.object({
  description: lineSchema(200),
  redirectUris: z.array(addressSchema).max(50).describe("OIDC: matched exactly"),
  postLogoutRedirectUris: z.array(addressSchema).max(50),
  public: z.boolean().describe("OIDC: it runs in a browser or on a device, and so has no secret"),
  requirePkce: z.boolean().describe("A public client always needs it"),
});

export const applicationFieldsSchema = z.object({
  name: nameSchema,
  type: applicationTypeSchema,
  clientId: z.string().regex(/^\w[\w.-]{0,99}$/, "Use letters, digits and . _ -"),
  url: z
    .union([z.literal(""), addressSchema], "Enter a whole http:// or https:// address.")
    .describe("Where the launcher leads. Forward auth guards its origin"),
  roles: roleNamesSchema.describe("A login with any of these may enter"),
  service: nameSchema.nullable().describe("An identity service that the login must have passed"),
  disabled: z.boolean(),
  ...applicationSettingsSchema.shape,
});
export type ApplicationFields = z.output<typeof applicationFieldsSchema>;

/** The fields, and the rules between them. */
export const validApplicationSchema = applicationFieldsSchema.superRefine((application, check) => {
  const refuse = (path: string, message: string): void =>
    check.addIssue({ code: "custom", path: [path], message });
  const { type, url, redirectUris, requirePkce } = application;
  if (type === "oidc" && redirectUris.length === 0) refuse("redirectUris", "Enter at least one address.");
  if (type === "forward-auth" && !url) refuse("url", "Enter the address at which people open it.");
  if (application.public && !requirePkce)
    refuse("requirePkce", "A public client has nothing but PKCE to protect it.");
});

export const applicationDefaults: Omit<ApplicationFields, "name" | "type" | "clientId"> = {
  url: "",
  roles: [],
  service: null,
  disabled: false,
  description: "",
  redirectUris: [],
  postLogoutRedirectUris: [],
  public: false,
  requirePkce: true,
};

export const applicationChangesSchema = changesSchema(applicationFieldsSchema);
export type ApplicationChanges = z.output<typeof applicationChangesSchema>;

export const newApplicationSchema = changesSchema(applicationFieldsSchema, {
  name: nameSchema,
  type: applicationTypeSchema,
});
export type NewApplication = z.output<typeof newApplicationSchema>;

export const savedApplicationSchema = applicationFieldsSchema.extend({
  clientSecret: z.string().nullable().describe("Set when a new one was made, and shown only here"),
});
export type SavedApplication = z.output<typeof savedApplicationSchema>;

/** What anyone who is signed in may know of an application. */
export const launchableSchema = applicationFieldsSchema.pick({ name: true, description: true, url: true });
export type Launchable = z.output<typeof launchableSchema>;

export const accessSchema = z.object({
  name: z.string(),
  refusal: z.enum(["disabled", "role", "service"]).nullable(),
  service: z.string().nullable(),
});
export type Access = z.output<typeof accessSchema>;

export const signingKeySchema = z.object({
  id: z.string(),
  state: z.enum(["next", "signing", "retired"]),
  signsFrom: z.iso.datetime(),
  publishedUntil: z.iso.datetime().nullable(),
});
export type SigningKey = z.output<typeof signingKeySchema>;
